package org.insep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyID;

/**
 * Turns OWL API objects into the functional syntax that insep's Python side reads.
 *
 * <p>It calls only methods whose descriptors OWL API 4.5 and 5 share. Every method throws
 * {@link CancellationException} if the thread is interrupted, and {@link IllegalArgumentException}
 * for an axiom in which OWL API put a placeholder for something it could not read.
 */
public final class Encoder {
    /** The annotation properties that give labels. */
    public static final Set<String> LABELS = Set.of(
            "http://www.w3.org/2000/01/rdf-schema#label",
            "http://www.w3.org/2004/02/skos/core#prefLabel");

    /** Those of labels, and those that mark a term as obsolete. They are always written. */
    public static final Set<String> ESSENTIAL = Stream.concat(LABELS.stream(), Stream.of(
            "http://www.w3.org/2002/07/owl#deprecated",
            "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId",
            "http://purl.obolibrary.org/obo/IAO_0100001",
            "http://purl.org/dc/terms/isReplacedBy",
            "http://schema.org/supersededBy",
            "https://schema.org/supersededBy",
            Headers.IMPORTED_TERM)).collect(Collectors.toUnmodifiableSet());

    /** What an ontology says of itself is written as assertions about this. */
    public static final IRI HEADER = IRI.create("urn:insep:ontology");

    private static final Pattern PREFIX_NAME = Pattern.compile("[\\p{L}\\p{N}_.-]*:");

    private Encoder() {}

    /** The logical axioms, declarations and {@link #ESSENTIAL} annotations of the imports closure. */
    public static Encoding encode(OWLOntology ontology) {
        return encode(ontology, false);
    }

    /** The imports closure, with all its annotations if {@code annotations} is set. */
    public static Encoding encode(OWLOntology ontology, boolean annotations) {
        List<OWLAxiom> axioms = new ArrayList<>();
        for (OWLOntology part : ontology.getImportsClosure()) {
            for (AxiomType<?> type : AxiomType.AXIOM_TYPES) {
                axioms.addAll(part.getAxioms(type));
            }
        }
        axioms.addAll(Headers.ofImports(ontology, annotations));
        StringBuilder text = new StringBuilder();
        List<OWLAxiom> logical = write(ontology, missingImports(ontology), axioms, annotations, text);
        return new Encoding(text.toString(), logical);
    }

    /**
     * Writes a document that has the name and prefixes of {@code header} and the given content.
     *
     * @return the logical axioms, in the order written
     */
    public static List<OWLAxiom> write(
            OWLOntology header,
            Collection<String> imports,
            Collection<OWLAxiom> axioms,
            boolean annotations,
            Appendable out) {
        try {
            writeHeader(header, imports, out);
            List<OWLAxiom> all = new ArrayList<>(axioms);
            Headers.annotations(header, HEADER).stream()
                    .filter(axiom -> annotations || hasBlankValue(axiom)).forEach(all::add);
            List<OWLAxiom> logical = writeAxioms(new AxiomRenderer(header), all, annotations, out);
            out.append(")\n");
            return logical;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeHeader(OWLOntology ontology, Collection<String> imports, Appendable out)
            throws IOException {
        OWLDocumentFormat format = ontology.getOWLOntologyManager().getOntologyFormat(ontology);
        if (format instanceof PrefixDocumentFormat) {
            Map<String, String> prefixes = ((PrefixDocumentFormat) format).getPrefixName2PrefixMap();
            for (Map.Entry<String, String> prefix : new TreeMap<>(prefixes).entrySet()) {
                if (PREFIX_NAME.matcher(prefix.getKey()).matches()) {
                    String namespace = AxiomRenderer.bracketed(prefix.getValue());
                    out.append("Prefix(" + prefix.getKey() + "=" + namespace + ")\n");
                }
            }
        }
        out.append("Ontology(");
        for (String name : names(ontology)) {
            out.append(AxiomRenderer.bracketed(name)).append(' ');
        }
        out.append('\n');
        for (String iri : imports) {
            out.append("Import(" + AxiomRenderer.bracketed(iri) + ")\n");
        }
    }

    private static List<OWLAxiom> writeAxioms(
            AxiomRenderer renderer, Collection<OWLAxiom> axioms, boolean annotations, Appendable out)
            throws IOException {
        List<OWLAxiom> logical = new ArrayList<>();
        List<OWLAxiom> withBlankNodes = new ArrayList<>();
        for (OWLAxiom axiom : axioms) {
            if (annotations || !axiom.isAnnotationAxiom() || isEssential(axiom)) {
                CharSequence line = renderer.render(axiom, annotations);
                if (renderer.metUnnumberedBlankNode()) {
                    withBlankNodes.add(axiom);
                } else {
                    writeLine(axiom, line, logical, out);
                }
            }
        }
        renderer.numberBlankNodes();
        for (OWLAxiom axiom : withBlankNodes) {
            writeLine(axiom, renderer.render(axiom, annotations), logical, out);
        }
        return logical;
    }

    private static void writeLine(
            OWLAxiom axiom, CharSequence line, List<OWLAxiom> logical, Appendable out)
            throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        if (line.length() > 0) {
            out.append(line).append('\n');
            if (axiom.isLogicalAxiom()) {
                logical.add(axiom);
            }
        }
    }

    private static boolean isEssential(OWLAxiom axiom) {
        return hasBlankValue(axiom) || axiom instanceof OWLAnnotationAssertionAxiom
                && ESSENTIAL.contains(((OWLAnnotationAssertionAxiom) axiom)
                        .getAnnotation().getProperty().getIRI().toString());
    }

    /** Such annotations show which blank nodes only annotate the ontology, and so are no data. */
    private static boolean hasBlankValue(OWLAxiom axiom) {
        return axiom instanceof OWLAnnotationAssertionAxiom
                && ((OWLAnnotationAssertionAxiom) axiom).getAnnotation().getValue() instanceof OWLAnonymousIndividual;
    }

    private static Set<String> missingImports(OWLOntology ontology) {
        Set<String> loaded = new HashSet<>();
        Set<String> missing = new TreeSet<>();
        for (OWLOntology part : ontology.getImportsClosure()) {
            loaded.addAll(names(part));
            for (OWLImportsDeclaration declaration : part.getImportsDeclarations()) {
                if (part.getOWLOntologyManager().getImportedOntology(declaration) == null) {
                    missing.add(declaration.getIRI().toString());
                }
            }
        }
        missing.removeAll(loaded);
        return missing;
    }

    /** The ontology IRI and the version IRI, as far as there are any. */
    static List<String> names(OWLOntology ontology) {
        List<String> names = new ArrayList<>();
        for (String getter : List.of("getOntologyIRI", "getVersionIRI")) {
            optional(ontology.getOntologyID(), getter).ifPresent(iri -> names.add(iri.toString()));
        }
        return names;
    }

    /** OWL API 4 returns Guava's Optional, and 5 returns Java's. */
    private static Optional<?> optional(OWLOntologyID id, String getter) {
        try {
            Method method = OWLOntologyID.class.getMethod(getter);
            Object value = method.invoke(id);
            return value instanceof Optional
                    ? (Optional<?>) value
                    : Optional.ofNullable(method.getReturnType().getMethod("orNull").invoke(value));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of OWL API is not supported", e);
        }
    }
}
