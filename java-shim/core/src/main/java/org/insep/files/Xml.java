package org.insep.files;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/** XML parsing that opens nothing else, with the same limits on every version of Java. */
final class Xml {
    private static final int MAX_DEPTH = 10_000;
    /** Entities abbreviate namespaces, which grows a file a few times at most. */
    private static final long MAX_GROWTH = 20;

    private Xml() {}

    static void parse(Reader text, String base, int size, ContentHandler handler) throws IOException {
        InputSource input = new InputSource(text);
        input.setSystemId(base);
        try {
            XMLReader reader = new Strict(parser(size).getXMLReader());
            reader.setContentHandler(handler);
            reader.parse(input);
        } catch (SAXParseException e) {
            String message = e.getMessage();
            if (message.startsWith("JAXP00010006")) {
                message = "XML elements are nested more than " + MAX_DEPTH + " deep";
            } else if (message.matches("(?s)JAXP0001000[147].*")) {
                throw new Refusal("XML entities expand to more than the limit of " + MAX_GROWTH
                        + " times the size of the file");
            }
            throw new Refusal(e.getLineNumber(), message);
        } catch (SAXException | ParserConfigurationException e) {
            throw new Refusal(e.getMessage());
        }
    }

    private static SAXParser parser(int size) throws ParserConfigurationException, SAXException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setNamespaceAware(true);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        SAXParser parser = factory.newSAXParser();
        long characters = Math.min(Integer.MAX_VALUE, MAX_GROWTH * size + 1_000_000);
        Map<String, Long> limits = Map.of(
                "totalEntitySizeLimit", characters,
                "entityExpansionLimit", size + 10_000L,
                "entityReplacementLimit", characters,
                "maxGeneralEntitySizeLimit", 0L,
                "maxElementDepth", (long) MAX_DEPTH,
                "elementAttributeLimit", 10_000L);
        for (Map.Entry<String, Long> limit : limits.entrySet()) {
            String property = "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey();
            parser.setProperty(property, limit.getValue().toString());
        }
        return parser;
    }

    private static final class Strict extends XMLFilterImpl {
        Strict(XMLReader parent) {
            super(parent);
        }

        @Override
        public void skippedEntity(String name) {
            throw new Refusal("the entity &" + name + "; is defined outside the file, "
                    + "and external entities are not read");
        }
    }
}
