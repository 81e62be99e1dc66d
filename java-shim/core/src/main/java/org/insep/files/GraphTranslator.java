package org.insep.files;

import com.google.common.base.Optional;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.insep.Encoder;
import org.insep.files.PropertyKinds.Kind;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationSubject;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.SetOntologyID;

/** Turns triples into axioms: assertions directly, and everything else through OWL API. */
final class GraphTranslator {
    /** The types of the nodes that stand for an axiom, whose other properties annotate it. */
    private static final Set<String> AXIOM_TYPES = Set.of(
            "owl:Axiom", "owl:Annotation", "owl:AllDifferent", "owl:AllDisjointClasses",
            "owl:AllDisjointProperties", "owl:NegativePropertyAssertion", "swrl:Imp");
    private static final Set<IRI> ESSENTIAL =
            Encoder.ESSENTIAL.stream().map(IRI::create).collect(Collectors.toSet());

    private final GraphSource source;
    private final Graph graph;
    private final PropertyKinds kinds;
    private final boolean annotations;
    private final Workspace workspace = new Workspace();
    private final OWLDataFactory factory = workspace.manager.getOWLDataFactory();
    private final AxiomCollector collector = new AxiomCollector(workspace.ontology);
    private final Map<IRI, Set<Kind>> kindsUsed = new HashMap<>();
    private final Set<IRI> axiomNodes = new HashSet<>();

    GraphTranslator(GraphSource source, PropertyKinds kinds, boolean annotations) {
        this.source = source;
        this.graph = source.graph;
        this.kinds = kinds;
        this.annotations = annotations;
    }

    Translation translate() {
        announceKinds();
        passStructure();
        declareRdfProperties();
        graph.statements.forEach(this::translateStatement);
        for (Triple triple : graph.memberships) {
            collector.addAxiom(factory.getOWLClassAssertionAxiom(
                    factory.getOWLClass(triple.object), collector.translateIndividual(triple.subject)));
        }
        collector.finish(this::onlyAnnotates);
        List<String> names = source.names();
        if (!names.isEmpty()) {
            IRI version = names.size() > 1 ? IRI.create(names.get(1)) : null;
            OWLOntologyID id = new OWLOntologyID(Optional.of(IRI.create(names.get(0))), Optional.fromNullable(version));
            workspace.manager.applyChange(new SetOntologyID(workspace.ontology, id));
        }
        workspace.setFormat(graph.prefixes);
        List<String> untyped =
                kindsUsed.keySet().stream().filter(kinds::isUntyped).map(IRI::toString).collect(Collectors.toList());
        return new Translation(
                workspace.ontology, source.imports(), collector.axioms, annotations, warnings(), untyped);
    }

    /** OWL API guesses a kind from whichever triple comes first, unless it knows it beforehand. */
    private void announceKinds() {
        for (IRI node : source.typedNodes()) {
            kindsUsed.put(node, kinds.of(node));
            collector.announce(node, kinds.of(node));
            if (kinds.isDataRange(graph, node)) {
                collector.addDataRange(node, true);
            }
        }
        for (Triple triple : graph.structure) {
            if (triple.keyword.equals("rdf:type") && AXIOM_TYPES.contains(Graph.keyword(triple.object))) {
                axiomNodes.add(triple.subject);
            } else if (triple.keyword.equals("owl:inverseOf")) {
                collector.addObjectProperty(triple.subject, false);
            } else if (triple.keyword.equals("owl:equivalentClass")
                    && !kinds.isDataRange(graph, triple.subject) && !kinds.isDataRange(graph, triple.object)) {
                collector.addClassExpression(triple.subject, false);
                collector.addClassExpression(triple.object, false);
            } else if (givesRangeOfDataProperty(triple)) {
                collector.addDataRange(triple.object, false);
            }
        }
    }

    private boolean givesRangeOfDataProperty(Triple triple) {
        IRI property = triple.keyword.equals("rdfs:range") ? triple.subject : null;
        if (triple.keyword.equals("owl:someValuesFrom") || triple.keyword.equals("owl:allValuesFrom")) {
            property = graph.find(triple.subject, "owl:onProperty").object;
        }
        return Set.of(Kind.DATA).equals(kindsUsed.get(property)) && !kinds.isClass(triple.object);
    }

    private void passStructure() {
        for (Triple triple : graph.structure) {
            if (triple.keyword.equals("owl:differentFrom") && triple.subject.equals(triple.object)) {
                // OWL API's set of operands would collapse to one, and say nothing.
                collector.addAxiom(factory.getOWLClassAssertionAxiom(
                        factory.getOWLNothing(), collector.translateIndividual(triple.subject)));
            } else if (!triple.keyword.equals("owl:imports") && (annotations || !onlyAnnotates(triple.subject))) {
                collector.accept(triple);
            }
        }
    }

    /** OWL API drops {@code rdf:Property}, and with it a term that no axiom uses. */
    private void declareRdfProperties() {
        for (IRI node : graph.structuredNodes()) {
            if (kinds.isInferred(node) && graph.hasType(node, "rdf:Property")) {
                if (kinds.of(node).contains(Kind.OBJECT)) {
                    collector.addAxiom(factory.getOWLDeclarationAxiom(factory.getOWLObjectProperty(node)));
                }
                if (kinds.of(node).contains(Kind.DATA)) {
                    collector.addAxiom(factory.getOWLDeclarationAxiom(factory.getOWLDataProperty(node)));
                }
            }
        }
    }

    private boolean onlyAnnotates(IRI node) {
        if (!axiomNodes.contains(node)) {
            return false;
        }
        Triple annotated = graph.find(node, "owl:annotatedProperty");
        return graph.hasType(node, "owl:Annotation")
                || annotated != null && annotated.object != null && canAnnotate(annotated.object);
    }

    private boolean canAnnotate(IRI property) {
        return !isLogical(property) && (property.isBuiltinAnnotationProperty() || Graph.keyword(property).isEmpty());
    }

    private boolean isLogical(IRI property) {
        Set<Kind> known = kindsUsed.getOrDefault(property, Set.of());
        return known.contains(Kind.OBJECT) || known.contains(Kind.DATA);
    }

    private void translateStatement(Triple triple) {
        IRI property = triple.predicate;
        if (axiomNodes.contains(triple.subject)) {
            if (annotations && canAnnotate(property)) {
                collector.accept(triple);
            }
        } else if (isAssertion(triple)) {
            collector.addAxiom(triple.object == null
                    ? factory.getOWLDataPropertyAssertionAxiom(factory.getOWLDataProperty(property),
                            collector.translateIndividual(triple.subject), triple.literal)
                    : factory.getOWLObjectPropertyAssertionAxiom(factory.getOWLObjectProperty(property),
                            collector.translateIndividual(triple.subject),
                            collector.translateIndividual(triple.object)));
            annotateIfEssential(triple);
        } else if (annotations) {
            annotate(triple);
        } else {
            annotateIfEssential(triple);
        }
    }

    private boolean isAssertion(Triple triple) {
        if (!isLogical(triple.predicate)) {
            return false;
        }
        Set<Kind> known = kindsUsed.get(triple.predicate);
        if (known.contains(triple.object == null ? Kind.DATA : Kind.OBJECT)) {
            boolean doubtful = kinds.isInferred(triple.predicate) || known.contains(Kind.ANNOTATION);
            return !doubtful || !kinds.isSchema(triple.subject);
        }
        if (known.contains(Kind.ANNOTATION) || kinds.isSchema(triple.subject)) {
            return false;
        }
        throw new Refusal((triple.object == null
                ? "an object property has a literal as its value: "
                : "a data property has a value that is not a literal: ") + triple);
    }

    private void annotateIfEssential(Triple triple) {
        if (ESSENTIAL.contains(triple.predicate)) {
            annotate(triple);
        }
    }

    private void annotate(Triple triple) {
        boolean header = graph.hasType(triple.subject, "owl:Ontology");
        if (header && !annotations) {
            return;
        }
        OWLAnnotationSubject subject = header && isThisOntology(triple.subject) ? Encoder.HEADER : node(triple.subject);
        OWLAnnotationValue value = triple.object == null ? triple.literal : (OWLAnnotationValue) node(triple.object);
        collector.addAxiom(factory.getOWLAnnotationAssertionAxiom(
                factory.getOWLAnnotationProperty(triple.predicate), subject, value));
    }

    private boolean isThisOntology(IRI header) {
        return Graph.isBlank(header) || source.names().indexOf(header.toString()) == 0;
    }

    private OWLAnnotationSubject node(IRI node) {
        return Graph.isBlank(node) ? collector.getOWLAnonymousIndividual(node.toString()) : node;
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Kind kind : List.of(Kind.OBJECT, Kind.DATA)) {
            Set<String> guessed = kindsUsed.keySet().stream()
                    .filter(name -> kinds.isInferred(name) && kindsUsed.get(name).contains(kind))
                    .map(Triple::show)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!guessed.isEmpty()) {
                warnings.add("undeclared, and read as " + (kind == Kind.OBJECT ? "object" : "data")
                        + " properties: " + AxiomCollector.sample(guessed, ", "));
            }
        }
        return warnings;
    }
}
