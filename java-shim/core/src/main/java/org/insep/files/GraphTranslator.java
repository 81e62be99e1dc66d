package org.insep.files;

import com.google.common.base.Optional;
import java.util.ArrayList;
import java.util.Collection;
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
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAnnotationSubject;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.SetOntologyID;

/** Turns triples into axioms: assertions directly, and everything else through OWL API. */
final class GraphTranslator {
    private static final int SAMPLE_SIZE = 5;
    private static final Set<IRI> ESSENTIAL =
            Encoder.ESSENTIAL.stream().map(IRI::create).collect(Collectors.toSet());

    private final GraphSource source;
    private final Graph graph;
    private final PropertyKinds kinds;
    private final boolean annotations;
    private final Workspace workspace = new Workspace();
    private final OWLDataFactory factory = workspace.manager.getOWLDataFactory();
    private final AxiomCollector collector;
    private final Set<IRI> credits;
    private final Map<IRI, Set<Kind>> kindsUsed = new HashMap<>();
    private final Set<IRI> axiomNodes = new HashSet<>();
    private final Set<IRI> dataRanges = new HashSet<>();

    /** {@code graph} is what is left of the source's. */
    GraphTranslator(GraphSource source, Graph graph, PropertyKinds kinds, boolean annotations) {
        this.source = source;
        this.graph = graph;
        this.kinds = kinds;
        this.annotations = annotations;
        this.collector = new AxiomCollector(workspace.ontology, graph, kinds::isClass);
        this.credits = kinds.credits(source.graph);
    }

    static String sample(Collection<String> items, String separator) {
        String rest = items.size() > SAMPLE_SIZE ? " and " + (items.size() - SAMPLE_SIZE) + " more" : "";
        return items.stream().limit(SAMPLE_SIZE).collect(Collectors.joining(separator)) + rest;
    }

    /** The axioms are of use only if there is no fault. */
    Faults run() {
        announceKinds();
        passStructure();
        declareRdfProperties();
        graph.statements.forEach(this::translateStatement);
        for (Triple triple : graph.memberships) {
            if (credits.contains(triple.subject)) {
                annotate(triple);
            } else {
                collector.addAxiom(factory.getOWLClassAssertionAxiom(
                        factory.getOWLClass(triple.object), collector.translateIndividual(triple.subject)));
            }
        }
        collector.finish(this::onlyAnnotates);
        return collector.faults;
    }

    /** {@code idle} are the axioms about annotation properties that were taken out of the graph. */
    Translation translation(List<Triple> idle, List<SetAside> setAside) {
        for (Triple triple : idle) {
            if (triple.keyword.equals("owl:equivalentProperty")) {
                OWLAnnotationProperty first = factory.getOWLAnnotationProperty(triple.subject);
                OWLAnnotationProperty second = factory.getOWLAnnotationProperty(triple.object);
                collector.addAxiom(factory.getOWLSubAnnotationPropertyOfAxiom(first, second));
                collector.addAxiom(factory.getOWLSubAnnotationPropertyOfAxiom(second, first));
            }
        }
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
                workspace.ontology, source.imports(), collector.axioms, annotations, warnings(idle), untyped, setAside);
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
            if (Keywords.AXIOM_TYPES.contains(triple.type())) {
                axiomNodes.add(triple.subject);
            } else if (triple.keyword.equals("owl:inverseOf")) {
                collector.addObjectProperty(triple.subject, false);
            } else if (triple.keyword.equals("owl:equivalentClass")
                    && !kinds.isDataRange(graph, triple.subject) && !kinds.isDataRange(graph, triple.object)) {
                collector.addClassExpression(triple.subject, false);
                collector.addClassExpression(triple.object, false);
            } else if (givesRangeOfDataProperty(triple)) {
                collector.addDataRange(triple.object, false);
                dataRanges.add(triple.object);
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
            } else if (credits.contains(triple.subject)) {
                annotate(triple);
            } else if (listsProperties(triple) && !graph.list(triple).stream().allMatch(this::isLogicalItem)) {
                // OWL API would leave that property out, which makes a key stronger.
                collector.faults.add(triple, "the list may have only object and data properties");
            } else if (!triple.keyword.equals("owl:imports") && !isSkipped(triple.subject) && !misleads(triple)) {
                collector.accept(triple);
            }
        }
    }

    private boolean listsProperties(Triple triple) {
        return triple.keyword.equals("owl:hasKey")
                || triple.keyword.equals("owl:members") && graph.hasType(triple.subject, "owl:AllDisjointProperties");
    }

    private boolean isLogicalItem(Triple item) {
        return isLogical(item.object) || graph.find(item.object, "owl:inverseOf") != null;
    }

    /** These say nothing of a data range, but OWL API would take it for a class. */
    private boolean misleads(Triple triple) {
        if (Graph.isBlank(triple.subject)) {
            return dataRanges.contains(triple.subject) && triple.type().endsWith(":Class");
        }
        return triple.keyword.equals("rdfs:subClassOf") && Graph.keyword(triple.object).equals("rdfs:Literal")
                && kinds.isDataRange(graph, triple.subject) && !kinds.isClass(triple.subject);
    }

    /** A reification without its source or target annotates nothing. */
    private boolean isSkipped(IRI node) {
        if (!axiomNodes.contains(node) || !graph.hasType(node, "owl:Axiom") && !graph.hasType(node, "owl:Annotation")) {
            return false;
        }
        return graph.find(node, "owl:annotatedSource") == null || graph.find(node, "owl:annotatedTarget") == null
                || !annotations && onlyAnnotates(node);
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
                if (kinds.of(node).contains(Kind.ANNOTATION)) {
                    collector.addAxiom(factory.getOWLDeclarationAxiom(factory.getOWLAnnotationProperty(node)));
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
        } else if (!credits.contains(triple.subject) && isAssertion(triple)) {
            if (Keywords.isExpression(graph, triple.object)) {
                collector.faults.add(triple, "an expression stands where an individual is needed");
            }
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
            return !doubtful || !kinds.isSchema(source.graph, triple.subject);
        }
        if (!known.contains(Kind.ANNOTATION) && !kinds.isSchema(source.graph, triple.subject)) {
            collector.faults.add(triple, triple.object == null
                    ? "an object property has a literal as its value"
                    : "a data property has a value that is not a literal");
        }
        return false;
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

    private List<String> warnings(List<Triple> idle) {
        List<String> warnings = new ArrayList<>();
        for (Kind kind : List.of(Kind.OBJECT, Kind.DATA)) {
            Set<String> guessed = kindsUsed.keySet().stream()
                    .filter(name -> kinds.isInferred(name) && kindsUsed.get(name).contains(kind))
                    .map(Triple::show)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!guessed.isEmpty()) {
                warnings.add("undeclared, and read as " + (kind == Kind.OBJECT ? "object" : "data")
                        + " properties: " + sample(guessed, ", "));
            }
        }
        if (!idle.isEmpty()) {
            Set<String> names = new TreeSet<>();
            idle.forEach(triple -> names.add(Triple.show(triple.subject)));
            warnings.add("annotation properties, so their property axioms change no answer: " + sample(names, ", "));
        }
        return warnings;
    }
}
