package org.insep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/**
 * The options of the command line. An instance never changes: each method returns a copy. Those
 * that choose terms add up. A task refuses an option that it has no use for.
 */
public final class Options {
    private static final Options DEFAULTS = new Options();
    private static final int MAX_FILE_BYTES = 32 << 20;

    private JsonObject arguments = new JsonObject();
    private List<OWLEntity> entities;
    private List<Format> reports = List.of();
    private Duration timeout;
    private boolean ignoreImports;
    private boolean annotations = true;
    private ReasonerProgressMonitor monitor = new NullReasonerProgressMonitor();

    private Options() {}

    /** The shared signature, all individuals, no time limit; tbox mode, and kb if there is data. */
    public static Options defaults() {
        return DEFAULTS;
    }

    public Options mode(Mode mode) {
        return with("mode", new JsonPrimitive(Json.word(mode)));
    }

    /**
     * The terms that queries may use. Queries range over classes and object properties, so other
     * entities are left out: individuals and data properties with a warning in the result.
     */
    public Options signature(Collection<? extends OWLEntity> terms) {
        List<OWLEntity> all = new ArrayList<>(entities == null ? List.of() : entities);
        all.addAll(terms);
        return copy(options -> options.entities = all);
    }

    public Options scope(Scope scope) {
        return with("scope", new JsonPrimitive(Json.word(scope)));
    }

    /** Terms as users write them: IRIs, CURIEs, local names or labels. */
    public Options terms(Collection<String> terms) {
        return adding("signature", terms.stream());
    }

    /** Terms, one a line, with {@code #} comments. The file is read at once. */
    public Options termFile(Path file) {
        return withFile("term_files", file);
    }

    /**
     * Gives a term or a namespace of the left ontology the name it has in the right one, before
     * they are compared. Both are written as for {@link #terms}.
     */
    public Options rename(String from, String to) {
        return renames(List.of(from + "=" + to));
    }

    /** {@link #rename} for each {@code OLD=NEW}. */
    public Options renames(Collection<String> renames) {
        return adding("renames", renames.stream());
    }

    /** Renames as a SSSOM table, or in two columns. The file is read at once. */
    public Options renameFile(Path file) {
        return withFile("rename_files", file);
    }

    /**
     * What {@link CheckResult#verdictOn} is going to be asked. {@code check} needs to know of
     * {@code BREAKING}, and with {@code LOST} a result warns of an incoherent right ontology.
     */
    public Options failOn(FailOn failOn) {
        return with("fail_on", new JsonPrimitive(Json.word(failOn)));
    }

    /** The terms whose IRIs start so. */
    public Options namespace(String namespace) {
        return adding("namespaces", Stream.of(namespace));
    }

    /** Namespaces by prefix name, for {@link #terms}, term files and SPARQL. */
    public Options prefixes(Map<String, String> prefixes) {
        return putting("prefixes", prefixes);
    }

    /** In kb mode, the individuals that can be answers. With none, only yes/no queries count. */
    public Options individuals(Collection<? extends OWLNamedIndividual> individuals) {
        return adding("individuals", iris(individuals.stream()));
    }

    /** {@link #individuals} as users write them. */
    public Options individualNames(Collection<String> individuals) {
        return adding("individuals", individuals.stream());
    }

    /** Goes on without the terms that no ontology has. */
    public Options ignoreMissingTerms() {
        return with("ignore_missing_terms", new JsonPrimitive(true));
    }

    /** Goes on without the imports that the host has not loaded. */
    public Options ignoreImports() {
        return copy(options -> options.ignoreImports = true);
    }

    /** Keeps {@code check} to polynomial tests, which may leave the verdict unknown. */
    public Options fast() {
        return with("fast", new JsonPrimitive(true));
    }

    /** What a module must keep. The default is {@code QUERY}. */
    public Options kind(ModuleResult.Kind kind) {
        return with("kind", new JsonPrimitive(Json.word(kind)));
    }

    /** A module also serves the terms' superclasses, superproperties, domains and ranges. */
    public Options ancestors() {
        return with("ancestors", new JsonPrimitive(true));
    }

    /** For forgetting: the terms and individuals named stay, and the others go. */
    public Options keep() {
        return with("keep", new JsonPrimitive(true));
    }

    /** Allows anonymous individuals in the result of forgetting or exchange. */
    public Options nulls() {
        return with("nulls", new JsonPrimitive(true));
    }

    /** The language of that result. The default is OWL 2 QL if the input is in it. */
    public Options language(ConstructionResult.Language language) {
        return with("language", new JsonPrimitive(Json.word(language)));
    }

    /** What is open after this long is reported as unknown. Loading does not count. */
    public Options timeout(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("the timeout must be positive, not " + limit);
        }
        return copy(options -> options.timeout = limit);
    }

    /** It is called on the thread that runs the task. */
    public Options progressMonitor(ReasonerProgressMonitor progressMonitor) {
        Objects.requireNonNull(progressMonitor);
        return copy(options -> options.monitor = progressMonitor);
    }

    /** Further forms for {@link Result#report}. */
    public Options reports(Format... formats) {
        return copy(options -> options.reports = List.of(formats));
    }

    ReasonerProgressMonitor monitor() {
        return monitor;
    }

    boolean ignoresImports() {
        return ignoreImports;
    }

    boolean sendsAnnotations() {
        return annotations;
    }

    /** For a snapshot that will not be given to {@code diff}. */
    Options brief() {
        return copy(options -> options.annotations = false);
    }

    Options with(String name, JsonElement value) {
        return copy(options -> options.arguments.add(name, value));
    }

    /** Whatever is to be forgotten must be, or be refused: leaving it out would keep it. */
    Options forForgetting() {
        if (entities == null) {
            return this;
        }
        Stream<OWLEntity> terms = entities.stream().filter(Options::isVocabulary);
        return adding("signature", iris(terms))
                .adding("individuals", iris(entities.stream().filter(OWLEntity::isOWLNamedIndividual)))
                .copy(options -> options.entities = null);
    }

    /** The fields of a {@code start} request that do not depend on the task. */
    JsonObject request() {
        JsonObject request = new JsonObject();
        Options whole = entities == null
                ? this
                : adding("signature", iris(entities.stream().filter(Options::isVocabulary)));
        request.add("arguments", whole.arguments);
        Stream<Format> forms = Stream.concat(Stream.of(Format.TEXT), reports.stream());
        request.add("reports", Json.array(forms.filter(form -> form != Format.JSON).map(Json::word)));
        if (timeout != null) {
            double seconds = timeout.getSeconds() + timeout.getNano() / 1e9;
            request.addProperty("timeout", Math.min(seconds, Integer.MAX_VALUE));
        }
        return request;
    }

    List<String> warnings() {
        List<OWLEntity> dropped = Stream.ofNullable(entities).flatMap(List::stream)
                .filter(OWLEntity::isOWLNamedIndividual)
                .collect(Collectors.toList());
        if (dropped.isEmpty()) {
            return List.of();
        }
        return List.of("left out of the signature, since queries range over classes and "
                + "properties: " + iris(dropped.stream()).limit(5).collect(Collectors.joining(", "))
                + (dropped.size() > 5 ? ", and " + (dropped.size() - 5) + " more" : ""));
    }

    static Stream<String> iris(Stream<? extends OWLEntity> entities) {
        return entities.map(entity -> AxiomRenderer.bracketed(entity.getIRI().toString())).sorted();
    }

    private static boolean isVocabulary(OWLEntity entity) {
        return entity.isOWLClass() || entity.isOWLObjectProperty() || entity.isOWLDataProperty();
    }

    private Options withFile(String name, Path file) {
        byte[] content;
        try (InputStream stream = Files.newInputStream(file)) {
            content = stream.readNBytes(MAX_FILE_BYTES + 1);
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException ? "there is no such file" : e.toString();
            throw new InsepException("ReadError", file + ": cannot be read: " + cause, e);
        }
        if (content.length > MAX_FILE_BYTES) {
            throw new InsepException("ReadError", file + ": such a file may have at most 32 MB", null);
        }
        return putting(name, Map.of(file.toString(), Base64.getEncoder().encodeToString(content)));
    }

    private Options adding(String name, Stream<String> values) {
        JsonArray all = Json.array(Stream.concat(Json.strings(arguments, name).stream(), values));
        return with(name, all);
    }

    private Options putting(String name, Map<String, String> entries) {
        JsonObject all = arguments.has(name) ? arguments.getAsJsonObject(name).deepCopy() : new JsonObject();
        entries.forEach(all::addProperty);
        return with(name, all);
    }

    private Options copy(Consumer<Options> change) {
        Options copy = new Options();
        copy.arguments.asMap().putAll(arguments.asMap());
        copy.entities = entities;
        copy.reports = reports;
        copy.timeout = timeout;
        copy.ignoreImports = ignoreImports;
        copy.annotations = annotations;
        copy.monitor = monitor;
        change.accept(copy);
        return copy;
    }
}
