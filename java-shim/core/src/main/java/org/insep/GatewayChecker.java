package org.insep;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * The checker that hands every task to a gateway, which it starts or reaches on first use.
 *
 * <p>A gateway counts as dead once it has been silent for {@code insep.patience} seconds, a system
 * property that is 120 by default. A working one answers ten times a second.
 */
public final class GatewayChecker implements InseparabilityChecker {
    private final Duration patience = Duration.ofSeconds(Long.getLong("insep.patience", 120));
    private final ReentrantLock connecting = new ReentrantLock();
    private final String executable;
    private final int port;
    private final String token;
    private volatile GatewayProcess process;
    private volatile GatewayClient client;
    private volatile boolean closed;

    /**
     * Runs the program that the system property {@code insep.executable} or else the environment
     * variable {@code INSEP_EXECUTABLE} names, or else {@code insep} from PATH.
     */
    public GatewayChecker() {
        this(defaultExecutable(), 0, null);
    }

    private GatewayChecker(String executable, int port, String token) {
        this.executable = executable;
        this.port = port;
        this.token = token;
    }

    /** Runs a gateway of its own, which ends with the checker or with this JVM. */
    public static GatewayChecker withExecutable(String executable) {
        return new GatewayChecker(Objects.requireNonNull(executable), 0, null);
    }

    /** Uses the running {@code insep serve} that printed this port and token. */
    public static GatewayChecker withGateway(int port, String token) {
        if (port < 1 || port > 65535) {
            throw new IllegalArgumentException("a port is between 1 and 65535, not " + port);
        }
        return new GatewayChecker(null, port, token.strip());
    }

    @Override
    public String version() {
        return client().version();
    }

    @Override
    public Snapshot load(OWLOntology ontology, Options options) {
        return new Snapshot(client(), ontology, options);
    }

    @Override
    public CheckResult check(Snapshot left, Snapshot right, Options options) {
        return new CheckResult(run("check", "Comparing", Map.of("left", left, "right", right), options));
    }

    @Override
    public DiffResult diff(Snapshot left, Snapshot right, Options options) {
        return new DiffResult(run("diff", "Comparing", Map.of("left", left, "right", right), options));
    }

    @Override
    public CheckResult safeImport(Snapshot ontology, Options options) {
        return new CheckResult(run("safe_import", "Comparing", Map.of("ontology", ontology), options));
    }

    @Override
    public ModuleResult extractModule(Snapshot ontology, Options options) {
        return new ModuleResult(run("extract_module", "Extracting", Map.of("ontology", ontology), options));
    }

    @Override
    public ConstructionResult forget(Snapshot ontology, Options options) {
        Map<String, Snapshot> roles = Map.of("ontology", ontology);
        return new ConstructionResult(run("forget", "Forgetting", roles, options.forForgetting()));
    }

    @Override
    public VerificationResult verifyForgetting(Snapshot ontology, Snapshot candidate, Options options) {
        Map<String, Snapshot> roles = Map.of("ontology", ontology, "verify", candidate);
        return new VerificationResult(run("forget", "Verifying", roles, options.forForgetting()));
    }

    @Override
    public ConstructionResult exchange(Snapshot source, Snapshot mapping, Options options) {
        Map<String, Snapshot> roles = Map.of("source", source, "mapping", mapping);
        return new ConstructionResult(run("exchange", "Exchanging", roles, options));
    }

    @Override
    public VerificationResult verifyExchange(
            Snapshot source, Snapshot mapping, Snapshot candidate, Options options) {
        Map<String, Snapshot> roles = Map.of("source", source, "mapping", mapping, "verify", candidate);
        return new VerificationResult(run("exchange", "Verifying", roles, options));
    }

    @Override
    public QueryResult query(
            Snapshot ontology, String sparql, Collection<? extends OWLAxiom> added, Options options) {
        Options asking = options.with("query", new JsonPrimitive(sparql))
                .with("axioms", Json.array(render(added, ontology)));
        return new QueryResult(run("query", "Answering", Map.of("ontology", ontology), asking));
    }

    @Override
    public EntailsResult entails(Snapshot ontology, String sparql, Options options) {
        Options asking = options.with("query", new JsonPrimitive(sparql));
        return new EntailsResult(run("entails", "Answering", Map.of("ontology", ontology), asking));
    }

    @Override
    public void close() {
        closed = true;
        if (client != null) {
            client.close();
        }
        if (process != null) {
            process.close();
        }
    }

    private Reply run(String task, String stage, Map<String, Snapshot> ontologies, Options options) {
        GatewayClient gateway = client();
        JsonObject handles = new JsonObject();
        ontologies.forEach((role, snapshot) -> handles.addProperty(role, snapshot.handleFor(gateway)));
        JsonObject request = options.request();
        request.addProperty("task", task);
        request.add("ontologies", handles);
        try (Progress progress = new Progress(options.monitor(), stage)) {
            JsonObject result = gateway.run(GatewayClient.EntryPoints::start, request, progress::update);
            return new Reply(result, new TreeMap<>(ontologies), options.warnings());
        }
    }

    /** The labels of blank nodes do not last from one rendering to the next. */
    private static Stream<String> render(Collection<? extends OWLAxiom> axioms, Snapshot beside) {
        if (axioms.stream().anyMatch(axiom -> !axiom.getAnonymousIndividuals().isEmpty())) {
            throw new IllegalArgumentException("put axioms with anonymous individuals in the ontology");
        }
        AxiomRenderer renderer = new AxiomRenderer(beside.ontology());
        return axioms.stream().filter(OWLAxiom::isLogicalAxiom)
                .map(axiom -> renderer.render(axiom, false).toString());
    }

    private GatewayClient client() {
        try {
            connecting.lockInterruptibly();
        } catch (InterruptedException e) {
            throw GatewayClient.interrupted();
        }
        try {
            if (client == null && !closed) {
                client = executable == null ? GatewayClient.connect(port, token, patience, () -> "") : launch();
            }
        } finally {
            connecting.unlock();
        }
        if (closed) {
            close(); // It may have come while the gateway was starting.
            throw new GatewayException("The checker was closed.", null);
        }
        return client;
    }

    private GatewayClient launch() {
        GatewayProcess child = GatewayProcess.start(executable, patience);
        process = child;
        try {
            return GatewayClient.connect(child.port(), child.token(), patience, child::obituary);
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
    }

    private static String defaultExecutable() {
        return Stream.of(System.getProperty("insep.executable"), System.getenv("INSEP_EXECUTABLE"))
                .filter(setting -> setting != null && !setting.isBlank())
                .findFirst().orElse("insep");
    }
}
