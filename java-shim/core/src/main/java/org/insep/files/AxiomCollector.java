package org.insep.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.insep.files.PropertyKinds.Kind;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.io.RDFParserMetaData;
import org.semanticweb.owlapi.io.RDFTriple;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/** OWL API's mapping from RDF, which here fills a list and notes the triples that it cannot use. */
final class AxiomCollector extends OWLRDFConsumer {
    private static final long serialVersionUID = 1L;

    final transient List<OWLAxiom> axioms = new ArrayList<>();
    final transient Faults faults = new Faults();
    private final transient Graph graph;
    private final transient Predicate<IRI> isClass;
    private final transient Set<OWLAxiom> superseded = new HashSet<>();
    private final transient Map<IRI, OWLDataRange> dataRanges = new HashMap<>();
    private final transient Deque<IRI> openDataRanges = new ArrayDeque<>();

    AxiomCollector(OWLOntology ontology, Graph graph, Predicate<IRI> isClass) {
        super(ontology, new OWLOntologyLoaderConfiguration());
        setOntologyFormat(new RDFXMLDocumentFormat());
        this.graph = graph;
        this.isClass = isClass;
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
        if (Graph.isBlank(triple.subject) && triple.equals(graph.find(triple.subject, "owl:inverseOf"))
                && !Graph.isBlank(triple.object)) {
            addObjectProperty(triple.object, false);
        } else if (triple.object != null) {
            statementWithResourceValue(triple.subject, triple.predicate, triple.object);
        } else {
            IRI datatype = triple.literal.isRDFPlainLiteral() ? null : triple.literal.getDatatype().getIRI();
            statementWithLiteralValue(
                    triple.subject, triple.predicate, triple.literal.getLiteral(), triple.literal.getLang(), datatype);
        }
    }

    /** Leftover triples are faults, except those about the {@code harmless} nodes. */
    void finish(Predicate<IRI> harmless) {
        endModel();
        for (Triple triple : graph.structure) {
            if (triple.keyword.equals("owl:oneOf")
                    && dataRanges.containsKey(triple.subject) != (graph.list(triple).get(0).object == null)) {
                faults.add(triple, "owl:oneOf must list literals in a data range, and individuals in a class");
            }
        }
        RDFParserMetaData report = (RDFParserMetaData) getOntologyFormat().getOntologyLoaderMetaData();
        for (RDFTriple triple : report.getUnparsedTriples()) {
            if (!harmless.test(triple.getSubject().getIRI())) {
                IRI object = triple.getObject().isLiteral() ? null : triple.getObject().getIRI();
                noteUnused(triple.getSubject().getIRI(), triple.getPredicate().getIRI(), object);
            }
        }
        axioms.removeIf(axiom -> !axiom.isLogicalAxiom() && superseded.contains(axiom));
    }

    /** A null object stands for any literal. OWL API reports an outdated keyword by its successor. */
    private void noteUnused(IRI subject, IRI predicate, IRI object) {
        for (Triple triple : graph.structureOf(subject)) {
            if (getSynonym(triple.predicate).equals(getSynonym(predicate))
                    && Objects.equals(getSynonym(triple.object), getSynonym(object))) {
                faults.add(triple, causeOfUnused(triple));
            }
        }
    }

    private static String causeOfUnused(Triple triple) {
        IRI keyword = triple.type().isEmpty() ? triple.predicate : triple.object;
        return OWLRDFVocabulary.BUILT_IN_VOCABULARY_IRIS.contains(keyword)
                ? Triple.show(keyword) + " fits no axiom of OWL 2 with these operands"
                : Triple.show(keyword) + " is not in the vocabulary of OWL 2";
    }

    @Override
    public <E extends OWLEntity> E generateAndLogParseError(EntityType<E> type, IRI node) {
        faults.add(node, type == EntityType.DATATYPE
                ? "a data range is needed, and this is none"
                : "a blank node is no class expression, or restricts the wrong kind of property");
        return super.generateAndLogParseError(type, node);
    }

    /** A name that is not a class is a datatype, declared or not. Two axioms may share a data range. */
    @Override
    public OWLDataRange translateDataRange(IRI node) {
        if (!Graph.isBlank(node)) {
            if (!isDataRange(node) && isClass.test(node) && !openDataRanges.isEmpty()) {
                faults.add(openDataRanges.peek(), "a data range has a class as an operand");
            }
            return getDataFactory().getOWLDatatype(node);
        }
        if (!dataRanges.containsKey(node)) {
            openDataRanges.push(node);
            dataRanges.put(node, super.translateDataRange(node));
            openDataRanges.pop();
        }
        return dataRanges.get(node);
    }

    /** OWL API may ask for an inverse before it has seen its triple, so that is taken from the graph. */
    @Override
    public OWLObjectPropertyExpression translateObjectPropertyExpression(IRI node) {
        if (Graph.isBlank(node)) {
            Triple inverse = graph.find(node, "owl:inverseOf");
            if (inverse != null && !Graph.isBlank(inverse.object)) {
                return getDataFactory().getOWLObjectProperty(inverse.object).getInverseProperty();
            }
            faults.add(node, "a blank node stands for a property, and is not the inverse of a named one");
        }
        return getDataFactory().getOWLObjectProperty(node);
    }

    @Override
    public OWLDataPropertyExpression translateDataPropertyExpression(IRI node) {
        if (Graph.isBlank(node)) {
            faults.add(node, "a blank node stands for a data property");
        }
        return super.translateDataPropertyExpression(node);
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
            noteUnused(IRI.create(axiom.getSubject().toString()), property, null);
        }
    }

    /** A misspelt type, such as owl:TransitivProperty, becomes a class. */
    private void checkMembership(OWLClassAssertionAxiom axiom) {
        if (!axiom.getClassExpression().isAnonymous()) {
            IRI named = axiom.getClassExpression().asOWLClass().getIRI();
            String type = Graph.keyword(named);
            if (type.startsWith("owl:") && !type.matches("owl:(Thing|Nothing|Individual)")) {
                IRI subject = IRI.create(axiom.getIndividual().toStringID());
                noteUnused(subject, OWLRDFVocabulary.RDF_TYPE.getIRI(), named);
            }
        }
    }

    /** Asked after each reification, even one of a triple that gave no axiom. */
    @Override
    public OWLAxiom getLastAddedAxiom() {
        return axioms.isEmpty()
                ? getDataFactory().getOWLDeclarationAxiom(getDataFactory().getOWLThing())
                : axioms.get(axioms.size() - 1);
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
