package org.insep.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;

/**
 * The kind of each property in the RDF files of one side. One that nobody declares gets the kind
 * that its use shows, where OWL API would turn its axioms and assertions into annotations.
 */
final class PropertyKinds {
    enum Kind { OBJECT, DATA, ANNOTATION }

    /** What the use of an undeclared property shows, strongest first. */
    private enum Clue {
        OBJECT_AXIOM, DATA_AXIOM, ANNOTATION_AXIOM, NODE_VALUE, LITERAL_VALUE, SOME_AXIOM, METADATA_VALUE,
        ANNOTATES, RDF_PROPERTY
    }

    private static final Pattern METADATA = Pattern.compile("https?://(purl\\.org/(dc|vocab/vann)/"
            + "|www\\.w3\\.org/2004/02/skos/core#|www\\.geneontology\\.org/formats/oboInOwl#).*");
    private static final Set<String> OBJECT_CHARACTERISTICS = Set.of(
            "owl:TransitiveProperty", "owl:SymmetricProperty", "owl:AsymmetricProperty",
            "owl:ReflexiveProperty", "owl:IrreflexiveProperty", "owl:InverseFunctionalProperty");
    private static final Set<String> INDIVIDUAL_TYPES =
            Set.of("", "owl:Thing", "owl:Nothing", "owl:NamedIndividual", "owl:Individual", "rdfs:Resource");

    private final Vocabulary vocabulary;
    private final Set<IRI> schemaNodes = new HashSet<>();
    /** Each file numbers its blank nodes from the start. */
    private final Map<Graph, Set<IRI>> blankSchemaNodes = new HashMap<>();
    private final Map<Graph, Set<IRI>> credits = new HashMap<>();
    private final Map<IRI, Set<Clue>> clues = new HashMap<>();
    private final Map<IRI, List<IRI>> related = new HashMap<>();
    private final Map<IRI, Set<Kind>> inferred = new HashMap<>();
    private final Set<IRI> untyped = new HashSet<>();

    PropertyKinds(Vocabulary vocabulary, List<Graph> graphs) {
        this.vocabulary = vocabulary;
        graphs.forEach(graph -> blankSchemaNodes.put(graph, new HashSet<>()));
        graphs.forEach(graph -> graph.structure.forEach(triple -> readStructure(graph, triple)));
        graphs.forEach(graph -> credits.put(graph, Credits.of(graph, this::canAnnotate)));
        graphs.forEach(this::readStatements);
        clues.keySet().forEach(this::inferWithRelated);
    }

    /** The kinds of a property; none if it is undeclared and only annotates. */
    Set<Kind> of(IRI property) {
        Set<Kind> kinds = inferred.get(property);
        return kinds == null ? declared(property) : kinds;
    }

    boolean isInferred(IRI property) {
        return inferred.containsKey(property);
    }

    /** Whether nothing shows the kind of the property, so that it is an object property by default. */
    boolean isUntyped(IRI property) {
        return untyped.contains(property);
    }

    /** Whether the node is a class, property, axiom or ontology rather than an individual. */
    boolean isSchema(Graph graph, IRI node) {
        if (Graph.isBlank(node)) {
            return blankSchemaNodes.get(graph).contains(node);
        }
        return schemaNodes.contains(node) || vocabulary.declares(EntityType.CLASS, node) || !declared(node).isEmpty();
    }

    /** The blank nodes of a file that only annotate the ontology. */
    Set<IRI> credits(Graph graph) {
        return credits.get(graph);
    }

    private boolean canAnnotate(IRI property) {
        Set<Kind> kinds = declared(property);
        return kinds.contains(Kind.ANNOTATION) || !kinds.contains(Kind.OBJECT);
    }

    private void addSchemaNode(Graph graph, IRI node) {
        (Graph.isBlank(node) ? blankSchemaNodes.get(graph) : schemaNodes).add(node);
    }

    boolean isClass(IRI node) {
        return vocabulary.declares(EntityType.CLASS, node) || Graph.keyword(node).matches("owl:(Thing|Nothing)");
    }

    boolean isDataRange(Graph graph, IRI node) {
        if (Graph.isBlank(node)) {
            return graph.hasType(node, "rdfs:Datatype") || graph.hasType(node, "owl:DataRange")
                    || graph.find(node, "owl:onDatatype") != null;
        }
        String keyword = Graph.keyword(node);
        return vocabulary.declares(EntityType.DATATYPE, node) || !keyword.isEmpty() && keyword.matches(
                "xsd:.*|rdfs:Literal|rdf:(PlainLiteral|XMLLiteral|langString|HTML)|owl:(real|rational)");
    }

    private Set<Kind> declared(IRI property) {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        String keyword = Graph.keyword(property);
        if (vocabulary.declares(EntityType.OBJECT_PROPERTY, property) || keyword.endsWith("ObjectProperty")) {
            kinds.add(Kind.OBJECT);
        }
        if (vocabulary.declares(EntityType.DATA_PROPERTY, property) || keyword.endsWith("DataProperty")) {
            kinds.add(Kind.DATA);
        }
        if (vocabulary.declares(EntityType.ANNOTATION_PROPERTY, property) || kinds.isEmpty() && !keyword.isEmpty()) {
            kinds.add(Kind.ANNOTATION);
        }
        return kinds;
    }

    private void readStructure(Graph graph, Triple triple) {
        Jobs.checkCancelled();
        IRI subject = triple.subject;
        switch (triple.keyword) {
            case "rdf:type":
                readType(graph, subject, triple.type());
                return;
            case "owl:sameAs":
            case "owl:differentFrom":
                return;
            case "rdfs:subClassOf":
            case "owl:equivalentClass":
            case "owl:disjointWith":
                addSchemaNode(graph, triple.object);
                break;
            case "rdfs:subPropertyOf":
            case "owl:equivalentProperty":
            case "owl:propertyDisjointWith":
                relate(subject, triple.object);
                break;
            case "owl:members":
                if (graph.hasType(subject, "owl:AllDisjointProperties")) {
                    List<Triple> members = graph.list(triple);
                    members.forEach(member -> relate(member.object, members.get(0).object));
                }
                break;
            default:
                readPropertyUse(graph, triple);
        }
        addSchemaNode(graph, subject);
    }

    private void readType(Graph graph, IRI subject, String type) {
        if (OBJECT_CHARACTERISTICS.contains(type)) {
            note(subject, Clue.OBJECT_AXIOM);
        } else if (type.equals("owl:FunctionalProperty")) {
            note(subject, Clue.SOME_AXIOM);
        } else if (type.equals("rdf:Property")) {
            note(subject, Clue.RDF_PROPERTY);
        }
        if (!INDIVIDUAL_TYPES.contains(type)) {
            addSchemaNode(graph, subject);
        }
    }

    private void readPropertyUse(Graph graph, Triple triple) {
        switch (triple.keyword) {
            case "rdfs:domain":
                note(triple.subject, Clue.SOME_AXIOM);
                break;
            case "rdfs:range":
                note(triple.subject, Clue.SOME_AXIOM);
                note(triple.subject, isDataRange(graph, triple.object) ? Clue.LITERAL_VALUE : Clue.NODE_VALUE);
                break;
            case "owl:inverseOf":
                note(triple.subject, Clue.OBJECT_AXIOM);
                note(triple.object, Clue.OBJECT_AXIOM);
                break;
            case "owl:propertyChainAxiom":
                note(triple.subject, Clue.OBJECT_AXIOM);
                graph.list(triple).forEach(link -> note(link.object, Clue.OBJECT_AXIOM));
                break;
            case "owl:hasKey":
                graph.list(triple).forEach(key -> note(key.object, Clue.SOME_AXIOM));
                break;
            case "owl:onProperty":
            case "owl:assertionProperty":
                note(triple.object, clueOfFiller(graph, triple.subject));
                break;
            default:
        }
    }

    private Clue clueOfFiller(Graph graph, IRI restriction) {
        for (Triple triple : graph.structureOf(restriction)) {
            switch (triple.keyword) {
                case "owl:someValuesFrom":
                case "owl:allValuesFrom":
                    return isDataRange(graph, triple.object) ? Clue.DATA_AXIOM : Clue.OBJECT_AXIOM;
                case "owl:hasValue":
                    return triple.object == null ? Clue.DATA_AXIOM : Clue.OBJECT_AXIOM;
                case "owl:onDataRange":
                case "owl:targetValue":
                    return Clue.DATA_AXIOM;
                case "owl:onClass":
                case "owl:hasSelf":
                case "owl:targetIndividual":
                    return Clue.OBJECT_AXIOM;
                default:
            }
        }
        return Clue.SOME_AXIOM;
    }

    private void readStatements(Graph graph) {
        Map<IRI, Boolean> undeclared = new HashMap<>();
        Map<IRI, Clue> literalClues = new HashMap<>();
        for (Triple triple : graph.statements) {
            Jobs.checkCancelled();
            IRI property = triple.predicate;
            if (!undeclared.computeIfAbsent(property, key -> declared(key).isEmpty())) {
                continue;
            }
            if (isSchema(graph, triple.subject) || credits(graph).contains(triple.subject)) {
                if (clues.getOrDefault(property, Set.of()).contains(Clue.RDF_PROPERTY)) {
                    note(property, Clue.ANNOTATES);
                }
            } else {
                note(property, triple.object != null ? Clue.NODE_VALUE : literalClues.computeIfAbsent(property,
                        key -> METADATA.matcher(key).matches() ? Clue.METADATA_VALUE : Clue.LITERAL_VALUE));
            }
        }
    }

    private void note(IRI property, Clue clue) {
        if (property != null && !Graph.isBlank(property) && declared(property).isEmpty()) {
            clues.computeIfAbsent(property, key -> EnumSet.noneOf(Clue.class)).add(clue);
        }
    }

    /** Two properties in one axiom have the same kind. */
    private void relate(IRI first, IRI second) {
        for (IRI[] pair : new IRI[][] {{first, second}, {second, first}}) {
            Set<Kind> other = Graph.isBlank(pair[1]) ? Set.of(Kind.OBJECT) : declared(pair[1]);
            note(pair[0], other.contains(Kind.OBJECT) ? Clue.OBJECT_AXIOM
                    : other.contains(Kind.DATA) ? Clue.DATA_AXIOM
                    : other.isEmpty() ? Clue.SOME_AXIOM : Clue.ANNOTATION_AXIOM);
            if (other.isEmpty()) {
                related.computeIfAbsent(pair[0], key -> new ArrayList<>()).add(pair[1]);
            }
        }
    }

    private void inferWithRelated(IRI start) {
        if (inferred.containsKey(start)) {
            return;
        }
        Set<IRI> group = new HashSet<>(Set.of(start));
        Set<Clue> all = EnumSet.noneOf(Clue.class);
        for (Deque<IRI> pending = new ArrayDeque<>(group); !pending.isEmpty();) {
            IRI property = pending.pop();
            all.addAll(clues.get(property));
            related.getOrDefault(property, List.of()).stream().filter(group::add).forEach(pending::push);
        }
        Set<Kind> kinds = kindsShownBy(all);
        group.forEach(property -> inferred.put(property, kinds));
        if (kinds.contains(Kind.OBJECT) && EnumSet.of(Clue.SOME_AXIOM, Clue.RDF_PROPERTY).containsAll(all)) {
            untyped.addAll(group);
        }
    }

    private static Set<Kind> kindsShownBy(Set<Clue> clues) {
        Clue strongest = clues.iterator().next();
        if (strongest == Clue.ANNOTATION_AXIOM || strongest == Clue.METADATA_VALUE || strongest == Clue.ANNOTATES) {
            return Set.of(Kind.ANNOTATION);
        }
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        if (clues.contains(Clue.DATA_AXIOM) || clues.contains(Clue.LITERAL_VALUE)
                || clues.contains(Clue.METADATA_VALUE)) {
            kinds.add(Kind.DATA);
        }
        if (kinds.isEmpty() || clues.contains(Clue.OBJECT_AXIOM) || clues.contains(Clue.NODE_VALUE)) {
            kinds.add(Kind.OBJECT);
        }
        return kinds;
    }
}
