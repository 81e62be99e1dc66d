package org.insep.files;

import java.io.IOException;
import java.io.Reader;
import java.util.function.IntSupplier;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;
import org.semanticweb.owlapi.rdf.rdfxml.parser.RDFParser;
import org.semanticweb.owlapi.rdf.rdfxml.parser.RDFParserException;

/** Reads RDF/XML into triples with OWL API's parser. */
final class RdfXmlReader extends RDFParser {
    private final Graph graph = new Graph();

    private RdfXmlReader(String base) {
        baseIRI = IRI.create(base);
        consumer = new Collector(graph, () -> getDocumentLocator().getLineNumber());
    }

    static Graph read(Reader text, String base, int size) throws IOException {
        RdfXmlReader reader = new RdfXmlReader(base);
        try {
            Xml.parse(text, base, size, reader);
        } catch (RDFParserException e) {
            throw new Refusal(e.getLineNumber(), e.getMessage().replaceAll("^\\[line=.*?\\] ", ""));
        }
        return reader.graph;
    }

    @Override
    public void startPrefixMapping(String prefix, String namespace) {
        graph.prefixes.setPrefix(prefix + ":", namespace);
    }

    private static final class Collector extends OWLRDFConsumer {
        private static final long serialVersionUID = 1L;

        private final transient Graph graph;
        private final transient IntSupplier line;

        Collector(Graph graph, IntSupplier line) {
            super(new Workspace().ontology, new OWLOntologyLoaderConfiguration());
            this.graph = graph;
            this.line = line;
        }

        @Override
        public void statementWithResourceValue(String subject, String predicate, String object) {
            graph.add(subject, predicate, object, line.getAsInt());
        }

        @Override
        public void statementWithLiteralValue(
                String subject, String predicate, String lexical, String language, String datatype) {
            graph.add(subject, predicate, lexical, datatype == null ? language : null, datatype, line.getAsInt());
        }
    }
}
