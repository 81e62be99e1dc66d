package org.insep.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;

/** Reads Turtle with RDF4J. OWL API's own parser lacks PREFIX, and misreads escapes and bases. */
final class TurtleReader extends AbstractRDFHandler {
    private final Graph graph = new Graph();
    private final Parser parser = new Parser();
    private final boolean withLines;

    private TurtleReader(boolean withLines) {
        this.withLines = withLines;
    }

    static Graph read(Reader text, String base, boolean withLines) throws IOException {
        TurtleReader reader = new TurtleReader(withLines);
        Parser parser = reader.parser;
        parser.set(BasicParserSettings.NAMESPACES, Set.of());
        parser.set(BasicParserSettings.VERIFY_URI_SYNTAX, false);
        parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
        parser.setRDFHandler(reader);
        try {
            parser.parse(new BufferedReader(text), base);
        } catch (RDFParseException e) {
            throw new Refusal(reader.line(), e.getMessage().replaceAll(" \\[line .*\\]$", ""));
        }
        return reader.graph;
    }

    @Override
    public void handleNamespace(String prefix, String namespace) {
        graph.prefixes.setPrefix(prefix + ":", namespace);
    }

    @Override
    public void handleStatement(Statement statement) {
        String subject = name(statement.getSubject());
        String predicate = name(statement.getPredicate());
        if (statement.getObject().isLiteral()) {
            Literal literal = (Literal) statement.getObject();
            String language = literal.getLanguage().orElse(null);
            graph.add(subject, predicate, literal.getLabel(), language, name(literal.getDatatype()), line());
        } else {
            graph.add(subject, predicate, name(statement.getObject()), line());
        }
    }

    private int line() {
        return withLines ? parser.line() : 0;
    }

    private static String name(Value node) {
        if (node.isTriple()) {
            throw new RDFParseException("quoted triples (RDF-star) have no meaning in OWL");
        }
        return node.isBNode() ? "_:" + node.stringValue() : node.stringValue();
    }

    private static final class Parser extends TurtleParser {
        int line() {
            return getLineNumber();
        }

        /** RDF4J takes a full stop inside a list for an empty number, and does so for ever. */
        @Override
        protected Literal parseNumber() throws IOException {
            Literal number = super.parseNumber();
            if (number.getLabel().chars().noneMatch(Character::isDigit)) {
                throw new RDFParseException("expected a value; is a ')' missing?");
            }
            return number;
        }
    }
}
