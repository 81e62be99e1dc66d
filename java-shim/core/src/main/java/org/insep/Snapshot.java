package org.insep;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** An ontology and its imports as they stood when loaded, held by the gateway until closed. */
public final class Snapshot implements AutoCloseable {
    private static final IRI CLOSURE_OF = IRI.create("urn:insep:closureOf");
    private static final int CHUNK = 1 << 16;
    private static final int MAX_NAME = 500;

    private final GatewayClient client;
    private final OWLOntology ontology;
    private final List<OWLAxiom> axioms;
    private final String handle;

    Snapshot(GatewayClient client, OWLOntology ontology, Options options) {
        this.client = client;
        this.ontology = ontology;
        try (Progress progress = new Progress(options.monitor(), ReasonerProgressMonitor.LOADING)) {
            Encoding encoding = encode(ontology, options);
            axioms = encoding.logicalAxioms();
            String payload = pack(encoding.text());
            JsonObject request = Json.of("name", nameOf(ontology));
            request.addProperty("ignore_imports", options.ignoresImports());
            handle = client.run((gateway, json) -> gateway.load(json, payload), request, progress::update)
                    .get("handle").getAsString();
        }
    }

    /** The ontology that this was taken from. It may have changed since. */
    public OWLOntology ontology() {
        return ontology;
    }

    /** Frees the gateway's copy. Results stay usable. */
    @Override
    public void close() {
        client.release(handle);
    }

    String handleFor(GatewayClient user) {
        if (user != client) {
            throw new IllegalArgumentException("this snapshot was loaded by another checker");
        }
        return handle;
    }

    OWLAxiom axiom(int position) {
        return axioms.get(position);
    }

    /** Only {@code diff} looks at all annotations, and only {@code closureOf} has a logical meaning. */
    private static Encoding encode(OWLOntology ontology, Options options) {
        boolean annotations = options.sendsAnnotations() || ontology.getImportsClosure().stream()
                .anyMatch(part -> part.containsAnnotationPropertyInSignature(CLOSURE_OF));
        try {
            return Encoder.encode(ontology, annotations);
        } catch (CancellationException e) {
            throw GatewayClient.interrupted();
        } catch (IllegalArgumentException e) {
            throw new InsepException("ParseError", nameOf(ontology) + ": " + e.getMessage(), e);
        }
    }

    /** OWL API makes up a numbered document IRI for whatever was not read from one. */
    private static String nameOf(OWLOntology ontology) {
        String name = String.valueOf(ontology.getOWLOntologyManager().getOntologyDocumentIRI(ontology));
        boolean real = name.startsWith("file:") || name.startsWith("http");
        return real ? name.substring(0, Math.min(name.length(), MAX_NAME)) : "an ontology in memory";
    }

    private static String pack(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new FastGzip(packed)) {
            for (int start = 0; start < bytes.length; start += CHUNK) {
                if (Thread.currentThread().isInterrupted()) {
                    throw GatewayClient.interrupted();
                }
                gzip.write(bytes, start, Math.min(CHUNK, bytes.length - start));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, CHUNK);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
