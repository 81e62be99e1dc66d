package org.insep.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geneontology.obographs.core.model.AbstractNode.PropertyType;
import org.geneontology.obographs.core.model.AbstractNode.RDFTYPES;
import org.geneontology.obographs.core.model.Edge;
import org.geneontology.obographs.core.model.GraphDocument;
import org.geneontology.obographs.core.model.Meta;
import org.geneontology.obographs.core.model.Node;
import org.geneontology.obographs.core.model.axiom.DomainRangeAxiom;
import org.geneontology.obographs.core.model.axiom.EquivalentNodesSet;
import org.geneontology.obographs.core.model.axiom.LogicalDefinitionAxiom;
import org.geneontology.obographs.core.model.meta.PropertyValue;
import org.geneontology.obographs.core.model.meta.SynonymPropertyValue;
import org.semanticweb.owlapi.vocab.Namespaces;

/** OBO Graphs as RDF: the reverse of the reference library's mapping from OWL, which it lacks. */
final class OboGraphsTriples {
    private static final String OBO = "http://purl.obolibrary.org/obo/";
    private static final String OIO = "http://www.geneontology.org/formats/oboInOwl#";
    private static final String OWL = Namespaces.OWL.toString();
    private static final String RDF = Namespaces.RDF.toString();
    private static final String RDFS = Namespaces.RDFS.toString();
    private static final String TYPE = RDF + "type";
    private static final Map<String, String> PREFIXES = Map.of(
            "owl", OWL, "rdf", RDF, "rdfs", RDFS, "xsd", Namespaces.XSD.toString(), "obo", OBO, "oio", OIO,
            "oboInOwl", OIO, "skos", Namespaces.SKOS.toString(), "dc", Namespaces.DC.toString(),
            "dcterms", Namespaces.DCTERMS.toString());
    private static final Map<String, String> EDGES = Map.of(
            "is_a", RDFS + "subClassOf", "subClassOf", RDFS + "subClassOf", "subPropertyOf", RDFS + "subPropertyOf",
            "inverseOf", OWL + "inverseOf", "type", TYPE);
    private static final Map<PropertyType, String> PROPERTY_TYPES = Map.of(
            PropertyType.OBJECT, "ObjectProperty", PropertyType.DATA, "DatatypeProperty",
            PropertyType.ANNOTATION, "AnnotationProperty");
    private static final Pattern FULL = Pattern.compile("(?s)(\\w[\\w+.-]*://|urn:|mailto:|file:|_:).*");
    private static final Pattern WEB_ADDRESS = Pattern.compile("https?://[^\\s<>\"]+");

    private final Graph triples = new Graph();
    private final Map<String, String> prefixes = new HashMap<>(PREFIXES);
    private final Set<String> individuals = new HashSet<>();
    private final Set<String> classes = new HashSet<>();
    private final Set<String> annotationProperties = new HashSet<>();
    private final Set<String> untypedProperties = new HashSet<>();
    /** What an identifier without a prefix is relative to, as in OBO. */
    private String home = "";
    private int blankNodes;

    private OboGraphsTriples() {}

    static Graph of(GraphDocument document) {
        OboGraphsTriples writer = new OboGraphsTriples();
        if (document.getContext() instanceof Map) {
            ((Map<?, ?>) document.getContext()).forEach(writer::addPrefix);
        }
        document.getGraphs().forEach(writer::addNodes);
        document.getGraphs().forEach(writer::addAxioms);
        // Files from before propertyType show an annotation property only by its use.
        writer.untypedProperties.stream().filter(name -> !writer.annotationProperties.contains(name)).sorted()
                .forEach(name -> writer.add(name, TYPE, OWL + "ObjectProperty"));
        writer.annotationProperties.stream().sorted()
                .forEach(name -> writer.add(name, TYPE, OWL + "AnnotationProperty"));
        return writer.triples;
    }

    private void addPrefix(Object name, Object namespace) {
        if (namespace instanceof String && !name.toString().startsWith("@")) {
            prefixes.put(name.toString(), (String) namespace);
            triples.prefixes.setPrefix(name + ":", (String) namespace);
        }
    }

    private String enter(org.geneontology.obographs.core.model.Graph graph) {
        String id = graph.getId();
        String iri = id.isEmpty() || FULL.matcher(id).matches() ? id : OBO + id.replaceAll("\\.owl$", "") + ".owl";
        home = (iri.isEmpty() ? OBO + "TEMP" : iri.replaceAll("\\.(owl|json|obo)$", "")) + "#";
        return iri.isEmpty() ? blank() : iri;
    }

    private void addNodes(org.geneontology.obographs.core.model.Graph graph) {
        String header = enter(graph);
        add(header, TYPE, OWL + "Ontology");
        describe(header, graph.getLbl(), graph.getMeta());
        if (graph.getMeta() != null && FULL.matcher(graph.getMeta().getVersion()).matches()) {
            add(header, OWL + "versionIRI", graph.getMeta().getVersion());
        } else if (graph.getMeta() != null) {
            annotate(header, OWL + "versionInfo", graph.getMeta().getVersion(), false);
        }
        for (Node node : graph.getNodes()) {
            String name = iri(node.getId());
            if (node.getType() == RDFTYPES.CLASS) {
                classes.add(name);
                add(name, TYPE, OWL + "Class");
            } else if (node.getType() == RDFTYPES.INDIVIDUAL) {
                individuals.add(name);
                add(name, TYPE, OWL + "NamedIndividual");
            } else if (node.getPropertyType() != null) {
                add(name, TYPE, OWL + PROPERTY_TYPES.get(node.getPropertyType()));
            } else if (node.getType() == RDFTYPES.PROPERTY) {
                (name.startsWith(OIO) || name.startsWith(RDFS) || name.startsWith(OWL)
                        ? annotationProperties : untypedProperties).add(name);
            }
            describe(name, node.getLabel(), node.getMeta());
        }
        graph.getEdges().stream().filter(edge -> predicate(edge).equals(TYPE))
                .forEach(edge -> individuals.add(iri(edge.getSub())));
    }

    private void addAxioms(org.geneontology.obographs.core.model.Graph graph) {
        enter(graph);
        graph.getEdges().forEach(this::addEdge);
        for (LogicalDefinitionAxiom definition : graph.getLogicalDefinitionAxioms()) {
            List<String> operands = iris(definition.getGenusIds());
            definition.getRestrictions().forEach(
                    part -> operands.add(restriction(part.getPropertyId(), "someValuesFrom", part.getFillerId())));
            String intersection = blank();
            add(intersection, OWL + "intersectionOf", list(operands));
            add(iri(definition.getDefinedClassId()), OWL + "equivalentClass", intersection);
        }
        for (EquivalentNodesSet set : graph.getEquivalentNodesSets()) {
            addEquivalence(iris(set.getNodeIds().stream().sorted().collect(Collectors.toList())));
        }
        for (DomainRangeAxiom axiom : graph.getDomainRangeAxioms()) {
            String property = iri(axiom.getPredicateId());
            axiom.getDomainClassIds().forEach(id -> add(property, RDFS + "domain", iri(id)));
            axiom.getRangeClassIds().forEach(id -> add(property, RDFS + "range", iri(id)));
            axiom.getAllValuesFromEdges().forEach(edge -> addAnnotated(iri(edge.getSub()), RDFS + "subClassOf",
                    restriction(edge.getPred(), "allValuesFrom", edge.getObj()), edge.getMeta()));
        }
        graph.getPropertyChainAxioms().forEach(chain ->
                add(iri(chain.getPredicateId()), OWL + "propertyChainAxiom", list(iris(chain.getChainPredicateIds()))));
    }

    /** An edge from a class is an existential restriction, and one from an individual an assertion. */
    private void addEdge(Edge edge) {
        String subject = iri(edge.getSub());
        String predicate = predicate(edge);
        String object = iri(edge.getObj());
        boolean assertion = !classes.contains(subject) && (individuals.contains(subject)
                || individuals.contains(object) || subject.startsWith("_:"));
        if (assertion || !Graph.keyword(triples.node(predicate)).isEmpty()) {
            addAnnotated(subject, predicate, object, edge.getMeta());
        } else {
            String some = restriction(predicate, "someValuesFrom", object);
            addAnnotated(subject, RDFS + "subClassOf", some, edge.getMeta());
        }
    }

    private String predicate(Edge edge) {
        return iri(EDGES.getOrDefault(edge.getPred(), edge.getPred()));
    }

    private void addEquivalence(List<String> names) {
        String keyword = names.stream().noneMatch(classes::contains) && names.stream().anyMatch(individuals::contains)
                ? "sameAs"
                : "equivalentClass";
        names.stream().skip(1).forEach(name -> add(names.get(0), OWL + keyword, name));
    }

    private String restriction(String property, String quantifier, String filler) {
        String node = blank();
        add(node, TYPE, OWL + "Restriction");
        if (!property.isEmpty()) {
            add(node, OWL + "onProperty", iri(property));
        }
        if (!filler.isEmpty()) {
            add(node, OWL + quantifier, iri(filler));
        }
        return node;
    }

    private String list(List<String> items) {
        String rest = RDF + "nil";
        for (int at = items.size() - 1; at >= 0; at--) {
            String cell = blank();
            add(cell, RDF + "first", items.get(at));
            add(cell, RDF + "rest", rest);
            rest = cell;
        }
        return rest;
    }

    private void describe(String subject, String label, Meta meta) {
        annotate(subject, RDFS + "label", label, false);
        if (meta == null) {
            return;
        }
        if (meta.getDeprecated()) {
            triples.add(subject, OWL + "deprecated", "true", null, Namespaces.XSD + "boolean", 0);
        }
        if (meta.getDefinition() != null) {
            annotateWithSources(subject, OBO + "IAO_0000115", meta.getDefinition(), "");
        }
        for (SynonymPropertyValue synonym : meta.getSynonyms()) {
            String scope = synonym.getPred().isEmpty() ? "hasRelatedSynonym" : synonym.getPred();
            annotateWithSources(
                    subject, scope.contains(":") ? iri(scope) : OIO + scope, synonym, synonym.getSynonymType());
        }
        meta.getComments().forEach(comment -> annotate(subject, RDFS + "comment", comment, false));
        meta.getXrefs().forEach(xref -> annotate(subject, OIO + "hasDbXref", xref.getVal(), false));
        for (String subset : meta.getSubsets()) {
            annotate(subject, OIO + "inSubset", subset, true);
            annotationProperties.addAll(ifIri(subset));
        }
        meta.getBasicPropertyValues().forEach(value -> annotate(subject, iri(value.getPred()), value.getVal(), true));
    }

    /** Subsets and types of synonyms are annotation properties in OWL. */
    private static List<String> ifIri(String value) {
        return WEB_ADDRESS.matcher(value).matches() ? List.of(value) : List.of();
    }

    private void annotateWithSources(String subject, String property, PropertyValue value, String synonymType) {
        annotate(subject, property, value.getVal(), false);
        if (!value.getVal().isEmpty() && !(value.getXrefs().isEmpty() && synonymType.isEmpty())) {
            String axiom = reification(subject, property);
            triples.add(axiom, OWL + "annotatedTarget", value.getVal(), null, null, 0);
            value.getXrefs().forEach(xref -> annotate(axiom, OIO + "hasDbXref", xref, false));
            annotate(axiom, OIO + "hasSynonymType", synonymType, true);
            annotationProperties.addAll(ifIri(synonymType));
        }
    }

    /** The format does not tell an IRI from text, so where a value {@code mayLink} it goes by its looks. */
    private void annotate(String subject, String property, String value, boolean mayLink) {
        if (value.isEmpty()) {
            return;
        }
        if (Graph.keyword(triples.node(property)).isEmpty()) {
            annotationProperties.add(property);
        }
        if (mayLink && WEB_ADDRESS.matcher(value).matches()) {
            add(subject, property, value);
        } else {
            triples.add(subject, property, value, null, null, 0);
        }
    }

    private void addAnnotated(String subject, String predicate, String object, Meta meta) {
        add(subject, predicate, object);
        if (meta != null) {
            String axiom = reification(subject, predicate);
            add(axiom, OWL + "annotatedTarget", object);
            describe(axiom, "", meta);
        }
    }

    private String reification(String subject, String predicate) {
        String axiom = blank();
        add(axiom, TYPE, OWL + "Axiom");
        add(axiom, OWL + "annotatedSource", subject);
        add(axiom, OWL + "annotatedProperty", predicate);
        return axiom;
    }

    private void add(String subject, String predicate, String object) {
        triples.add(subject, predicate, object, 0);
    }

    private String blank() {
        return "_: " + blankNodes++;
    }

    private List<String> iris(List<String> ids) {
        return ids.stream().map(this::iri).collect(Collectors.toCollection(ArrayList::new));
    }

    private String iri(String id) {
        if (id.isBlank()) {
            throw new Refusal("a node, an edge or a property value has no identifier");
        }
        int colon = id.indexOf(':');
        if (colon < 0 || FULL.matcher(id).matches()) {
            return colon < 0 ? home + id : id;
        }
        String prefix = id.substring(0, colon);
        return prefixes.getOrDefault(prefix, OBO + prefix + "_") + id.substring(colon + 1);
    }
}
