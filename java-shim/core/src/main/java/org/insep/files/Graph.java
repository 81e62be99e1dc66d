package org.insep.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.vocab.Namespaces;

/** The triples of one file, held until the files beside it have told the kinds of its names. */
final class Graph {
    private static final String RETIRED = "retired:";
    private static final Map<String, String> RESERVED = Map.of(
            Namespaces.OWL.toString(), "owl:",
            Namespaces.RDF.toString(), "rdf:",
            Namespaces.RDFS.toString(), "rdfs:",
            Namespaces.XSD.toString(), "xsd:",
            Namespaces.SWRL.toString(), "swrl:",
            // DAML+OIL, and the drafts of RDF Schema and of OWL 2.
            "http://www.daml.org/2001/03/daml+oil#", RETIRED,
            "http://www.daml.org/2000/12/daml+oil#", RETIRED,
            "http://www.w3.org/TR/1999/PR-rdf-schema-19990303#", RETIRED,
            "http://www.w3.org/2006/12/owl11#", RETIRED,
            "http://www.w3.org/2006/12/owl2#", RETIRED);

    final TurtleDocumentFormat prefixes = new TurtleDocumentFormat();
    /** The triples that use RDF, RDFS or OWL vocabulary to build axioms and expressions. */
    final List<Triple> structure = new ArrayList<>();
    /** The triples that give a named class to a node. */
    final List<Triple> memberships = new ArrayList<>();
    /** The remaining triples: property assertions and annotations. */
    final List<Triple> statements = new ArrayList<>();

    private final OWLDataFactory factory = Workspace.newFactory();
    private final Map<IRI, List<Triple>> structureBySubject = new LinkedHashMap<>();
    private final Map<String, IRI> nodes = new HashMap<>();
    private final Map<IRI, String> keywords = new HashMap<>();

    /** A short name such as "owl:Class" for reserved vocabulary, and otherwise "". */
    static String keyword(IRI iri) {
        String prefix = RESERVED.get(iri.getNamespace());
        return prefix == null ? "" : prefix + iri.getRemainder().or("");
    }

    static boolean isRetired(String keyword) {
        return keyword.startsWith(RETIRED);
    }

    static boolean isBlank(IRI node) {
        return node.getNamespace().startsWith("_:");
    }

    /** The node for an IRI or a label that starts with "_:". Blank nodes are numbered as they come. */
    IRI node(String name) {
        return nodes.computeIfAbsent(
                name, key -> IRI.create(key.startsWith("_:") ? "_:genid" + nodes.size() : key));
    }

    void add(String subject, String predicate, String object, int line) {
        add(node(subject), node(predicate), node(object), null, line);
    }

    void add(String subject, String predicate, String lexical, String language, String datatype, int line) {
        OWLLiteral literal = datatype == null || language != null && !language.isEmpty()
                ? factory.getOWLLiteral(lexical, language)
                : factory.getOWLLiteral(lexical, factory.getOWLDatatype(node(datatype)));
        add(node(subject), node(predicate), null, literal, line);
    }

    void add(IRI subject, IRI predicate, IRI object, OWLLiteral literal, int line) {
        String keyword = keywords.computeIfAbsent(predicate, Graph::structuralKeyword);
        add(new Triple(subject, predicate, keyword, object, literal, line));
    }

    private void add(Triple triple) {
        Jobs.checkCancelled();
        IRI object = triple.object;
        if (triple.keyword.isEmpty()) {
            statements.add(triple);
        } else if (triple.keyword.equals("rdf:type") && object != null && !isBlank(object)
                && !object.isReservedVocabulary() && keyword(object).isEmpty()) {
            memberships.add(triple);
        } else {
            structure.add(triple);
            structureBySubject.computeIfAbsent(triple.subject, key -> new ArrayList<>(2)).add(triple);
        }
    }

    /** A copy, to which nodes can be added only through this graph's {@link #node}. */
    Graph without(Set<Triple> triples) {
        Graph rest = new Graph();
        rest.prefixes.copyPrefixesFrom(prefixes);
        Stream.of(structure, memberships, statements).flatMap(List::stream)
                .filter(triple -> !triples.contains(triple)).forEach(rest::add);
        return rest;
    }

    /** Containers, RDF's own reification and the built-in annotations build no axiom. */
    static String structuralKeyword(IRI predicate) {
        String keyword = keyword(predicate);
        boolean plain = predicate.isBuiltinAnnotationProperty() || keyword.matches(
                "rdf:(_\\d+|li|value|subject|predicate|object)|rdfs:member"
                        + "|retired:(label|comment|versionInfo|seeAlso|isDefinedBy)");
        return plain ? "" : keyword;
    }

    int size() {
        return structure.size() + memberships.size() + statements.size();
    }

    Iterable<IRI> structuredNodes() {
        return structureBySubject.keySet();
    }

    List<Triple> structureOf(IRI node) {
        return structureBySubject.getOrDefault(node, List.of());
    }

    /** The first triple with this subject and keyword, or null. */
    Triple find(IRI subject, String keyword) {
        for (Triple triple : structureOf(subject)) {
            if (triple.keyword.equals(keyword)) {
                return triple;
            }
        }
        return null;
    }

    boolean hasType(IRI node, String type) {
        for (Triple triple : structureOf(node)) {
            if (triple.type().equals(type)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the node is a list, or what remains of one. */
    boolean isList(IRI node) {
        return node != null && (keyword(node).equals("rdf:nil") || find(node, "rdf:first") != null
                || find(node, "rdf:rest") != null || isBlank(node) && structureOf(node).isEmpty());
    }

    /** The {@code rdf:first} triples of the list that {@code owner} points to. */
    List<Triple> list(Triple owner) {
        List<Triple> items = new ArrayList<>();
        IRI cell = owner.object;
        while (cell == null || !keyword(cell).equals("rdf:nil")) {
            Triple first = find(cell, "rdf:first");
            Triple rest = find(cell, "rdf:rest");
            if (first == null || rest == null || items.size() > structure.size()) {
                throw new Refusal(owner.line, "the list is broken or cyclic in: " + owner);
            }
            items.add(first);
            cell = rest.object;
        }
        return items;
    }
}
