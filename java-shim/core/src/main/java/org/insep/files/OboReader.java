package org.insep.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.insep.imports.References;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.oboformat.model.Clause;
import org.obolibrary.oboformat.model.Frame;
import org.obolibrary.oboformat.model.OBODoc;
import org.obolibrary.oboformat.parser.OBOFormatParser;
import org.obolibrary.oboformat.parser.OBOFormatParserException;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.model.OWLAxiom;

/** Reads OBO through OWL API, which by itself only logs what it leaves out. */
final class OboReader {
    /** Clauses of a term that become annotations that are not essential; most of a typical file. */
    private static final Set<String> NOTES = Set.of(
            "def", "comment", "synonym", "xref", "subset", "property_value", "namespace",
            "created_by", "creation_date", "consider");

    private OboReader() {}

    static Translation read(Reader text, boolean endsWithNewline, boolean annotations) throws IOException {
        OBODoc document;
        try {
            document = new OBOFormatParser().parse(new Lines(text, annotations));
        } catch (OBOFormatParserException e) {
            throw new Refusal(e.getLineNo(), e.getMessage().replaceAll("^LINENO: \\d+ - |\nLINE: .*", ""));
        }
        List<String> warnings = check(document, endsWithNewline);
        Workspace workspace = new Workspace();
        Set<OWLAxiom> axioms = new LinkedHashSet<>();
        for (Clause embedded : document.getHeaderFrame().getClauses("owl-axioms")) {
            document.getHeaderFrame().getClauses().remove(embedded);
            Workspace parsed = Converter.parse(embedded.getValue(String.class));
            axioms.addAll(parsed.ontology.getAxioms());
            workspace.imports.addAll(parsed.imports);
        }
        // OWL API would look for a relative import in the working directory, not beside the file.
        for (Clause imported : document.getHeaderFrame().getClauses("import")) {
            document.getHeaderFrame().getClauses().remove(imported);
            workspace.imports.add(References.escape(imported.getValue().toString()));
        }
        OWLAPIObo2Owl translator = new OWLAPIObo2Owl(workspace.manager) {
            /** Collecting the axioms spares the ontology's indexes. */
            @Override
            protected void add(Set<OWLAxiom> translated) {
                Jobs.checkCancelled();
                if (translated != null) {
                    axioms.addAll(translated);
                }
            }
        };
        translator.convert(document, workspace.ontology);
        FunctionalSyntaxDocumentFormat prefixes = new FunctionalSyntaxDocumentFormat();
        translator.getIdSpaceMap().forEach(prefixes::setPrefix);
        workspace.setFormat(prefixes);
        return new Translation(workspace.ontology, workspace.imports, axioms, annotations, warnings);
    }

    private static List<String> check(OBODoc document, boolean endsWithNewline) {
        Frame header = document.getHeaderFrame();
        if (document.getTermFrames().isEmpty() && document.getTypedefFrames().isEmpty()
                && header.getClause("ontology") == null) {
            throw new Refusal("the file has an OBO header but no stanza; is it truncated?");
        }
        List<String> warnings = new ArrayList<>();
        // OBO has no end mark. Parents that are missing from its own ID space hint at a cut.
        Optional<String> missing = header.getClauses("import").isEmpty()
                ? missingParent(document.getTermFrames())
                : Optional.empty();
        if (missing.isPresent() && !endsWithNewline) {
            throw new Refusal("the file looks truncated: it stops within a line, and " + missing.get()
                    + " has no stanza. If it is complete, end it with a line break");
        }
        if (!endsWithNewline) {
            warnings.add("the last line has no line break; is the file complete?");
        }
        missing.ifPresent(id -> warnings.add("the parent " + id + " has no stanza; is the file complete?"));
        for (Frame relation : document.getTypedefFrames()) {
            for (String tag : List.of("intersection_of", "union_of")) {
                if (!relation.getClauses(tag).isEmpty()) {
                    warnings.add("OWL cannot express the " + tag + " of the relation " + relation.getId()
                            + ", so it is left out");
                }
            }
        }
        warnings.sort(null);
        return warnings;
    }

    private static Optional<String> missingParent(Collection<Frame> terms) {
        Set<String> ids = terms.stream().map(Frame::getId).collect(Collectors.toSet());
        return terms.stream()
                .flatMap(term -> term.getTagValues("is_a", String.class).stream()
                        .filter(parent -> !ids.contains(parent))
                        .filter(parent -> idSpace(term.getId()).startsWith(idSpace(parent))))
                .min(String::compareTo);
    }

    private static String idSpace(String id) {
        return id.substring(0, id.indexOf(':') + 1);
    }

    /** The lines of the file, with those that are not needed left blank. */
    private static final class Lines extends BufferedReader {
        private final boolean annotations;
        private boolean inTerm;
        private int number;

        Lines(Reader text, boolean annotations) {
            super(text);
            this.annotations = annotations;
        }

        @Override
        public String readLine() throws IOException {
            String line = super.readLine();
            if (line == null) {
                return null;
            }
            number++;
            line = line.strip();
            if (line.startsWith("[Instance]")) {
                throw new Refusal(number, "OWL API cannot read [Instance] stanzas; "
                        + "put the individuals in a file of another syntax");
            }
            if (line.startsWith("[")) {
                inTerm = line.startsWith("[Term]");
            }
            String tag = line.substring(0, Math.max(0, line.indexOf(':')));
            return inTerm && !annotations && NOTES.contains(tag) ? "" : line;
        }
    }
}
