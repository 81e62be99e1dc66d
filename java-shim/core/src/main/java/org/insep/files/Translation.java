package org.insep.files;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import org.insep.Encoder;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;

/** A file as functional syntax. */
public final class Translation {
    private byte[] text;
    private final List<String> warnings;
    private final List<String> untypedProperties;
    private final List<SetAside> setAside;

    Translation(
            OWLOntology header,
            Collection<String> imports,
            Collection<OWLAxiom> axioms,
            boolean annotations,
            List<String> warnings) {
        this(header, imports, axioms, annotations, warnings, List.of(), List.of());
    }

    Translation(
            OWLOntology header,
            Collection<String> imports,
            Collection<OWLAxiom> axioms,
            boolean annotations,
            List<String> warnings,
            List<String> untypedProperties,
            List<SetAside> setAside) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintWriter out = new PrintWriter(bytes, false, StandardCharsets.UTF_8)) {
            Encoder.write(header, imports, axioms, annotations, out);
        }
        this.text = bytes.toByteArray();
        this.warnings = warnings;
        this.untypedProperties = untypedProperties;
        this.setAside = setAside;
    }

    /** The text as UTF-8. It is given once, so that its memory is free as early as possible. */
    public byte[] takeText() {
        byte[] taken = text;
        text = null;
        return taken;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<SetAside> setAside() {
        return setAside;
    }

    /** The IRIs that were read as object properties only because nothing shows their kind. */
    public List<String> untypedProperties() {
        return untypedProperties;
    }
}
