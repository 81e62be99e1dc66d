package org.insep.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.insep.files.PropertyKinds.Kind;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.io.RDFLiteral;
import org.semanticweb.owlapi.io.RDFParserMetaData;
import org.semanticweb.owlapi.io.RDFTriple;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/** OWL API's mapping from RDF, which here fills a list and refuses triples that it cannot use. */
final class AxiomCollector extends OWLRDFConsumer {
    private static final long serialVersionUID = 1L;
    private static final int SAMPLE_SIZE = 5;

    final transient List<OWLAxiom> axioms = new ArrayList<>();
    private final transient Set<OWLAxiom> superseded = new HashSet<>();
    private final transient Set<String> unused = new TreeSet<>();

    AxiomCollector(OWLOntology ontology) {
        super(ontology, new OWLOntologyLoaderConfiguration());
        setOntologyFormat(new RDFXMLDocumentFormat());
    }

    static String sample(Collection<String> items, String separator) {
        String rest = items.size() > SAMPLE_SIZE ? " and " + (items.size() - SAMPLE_SIZE) + " more" : "";
        return items.stream().limit(SAMPLE_SIZE).collect(Collectors.joining(separator)) + rest;
    }

    void announce(IRI property, Set<Kind> kinds) {
        if (kinds.contains(Kind.OBJECT)) {
            addObjectProperty(property, true);
        }
        if (kinds.contains(Kind.DATA)) {
            addDataProperty(property, true);
        }
        if (kinds.equals(Set.of(Kind.ANNOTATION)) && Graph.keyword(property).isEmpty()) {
            addAnnotationProperty(property, true);
        }
    }

    void accept(Triple triple) {
        Jobs.checkCancelled();
        if (triple.object != null) {
            statementWithResourceValue(triple.subject, triple.predicate, triple.object);
        } else {
            IRI datatype = triple.literal.isRDFPlainLiteral() ? null : triple.literal.getDatatype().getIRI();
            statementWithLiteralValue(
                    triple.subject, triple.predicate, triple.literal.getLiteral(), triple.literal.getLang(), datatype);
        }
    }

    /** Refuses leftover triples, except those about the {@code harmless} nodes. */
    void finish(Predicate<IRI> harmless) {
        endModel();
        RDFParserMetaData report = (RDFParserMetaData) getOntologyFormat().getOntologyLoaderMetaData();
        for (RDFTriple triple : report.getUnparsedTriples()) {
            String object = triple.getObject().isLiteral()
                    ? '"' + ((RDFLiteral) triple.getObject()).getLexicalValue() + '"'
                    : Triple.show(triple.getObject().getIRI());
            if (!harmless.test(triple.getSubject().getIRI())) {
                noteUnused(triple.getSubject().getIRI(), triple.getPredicate().getIRI(), object);
            }
        }
        if (!unused.isEmpty()) {
            throw new Refusal("these triples are not part of any OWL axiom: " + sample(unused, " . "));
        }
        axioms.removeIf(axiom -> !axiom.isLogicalAxiom() && superseded.contains(axiom));
    }

    private void noteUnused(IRI subject, IRI predicate, String object) {
        unused.add(Triple.show(subject) + " " + Triple.show(predicate) + " " + object);
    }

    @Override
    protected void addAxiom(OWLAxiom axiom) {
        Jobs.checkCancelled();
        axioms.add(axiom);
        if (axiom instanceof OWLAnnotationAssertionAxiom) {
            checkAnnotation((OWLAnnotationAssertionAxiom) axiom);
        } else if (axiom instanceof OWLClassAssertionAxiom) {
            checkMembership((OWLClassAssertionAxiom) axiom);
        }
    }

    /** A leftover triple with a literal, such as a stray cardinality, becomes an annotation. */
    private void checkAnnotation(OWLAnnotationAssertionAxiom axiom) {
        IRI property = axiom.getProperty().getIRI();
        if (Graph.keyword(property).startsWith("owl:") && !property.isBuiltinAnnotationProperty()
                && OWLRDFVocabulary.BUILT_IN_VOCABULARY_IRIS.contains(property)
                && !property.equals(OWLRDFVocabulary.OWL_VERSION_IRI.getIRI())) {
            IRI subject = axiom.getSubject() instanceof IRI ? (IRI) axiom.getSubject() : IRI.create("_:genid");
            noteUnused(subject, property, Triple.show(axiom.getValue()));
        }
    }

    /** A misspelt type, such as owl:TransitivProperty, becomes a class. */
    private void checkMembership(OWLClassAssertionAxiom axiom) {
        if (!axiom.getClassExpression().isAnonymous()) {
            String type = Graph.keyword(axiom.getClassExpression().asOWLClass().getIRI());
            if (type.startsWith("owl:") && !type.matches("owl:(Thing|Nothing|Individual)")) {
                IRI subject = IRI.create(axiom.getIndividual().toStringID());
                noteUnused(subject, OWLRDFVocabulary.RDF_TYPE.getIRI(), type);
            }
        }
    }

    @Override
    public OWLAxiom getLastAddedAxiom() {
        if (axioms.isEmpty()) {
            throw new Refusal("an owl:Axiom annotates a triple that is not an axiom");
        }
        return axioms.get(axioms.size() - 1);
    }

    /** Called for the plain twin of an annotated axiom. */
    @Override
    protected void removeAxiom(OWLAxiom axiom) {
        superseded.add(axiom);
    }

    @Override
    public OWLAnonymousIndividual getOWLAnonymousIndividual(String id) {
        return getDataFactory().getOWLAnonymousIndividual(id);
    }

    /** Lists are never used up, as two expressions may share one or its tail. */
    @Override
    protected IRI getFirstResource(IRI cell, boolean consume) {
        return super.getFirstResource(cell, false);
    }

    @Override
    protected IRI getRest(IRI cell, boolean consume) {
        return super.getRest(cell, false);
    }

    /** A named rule keeps its name, so that the order of its triples does not matter. */
    @Override
    public IRI remapIRI(IRI rule) {
        return rule;
    }
}
