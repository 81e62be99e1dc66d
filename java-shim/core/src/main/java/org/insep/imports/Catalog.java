package org.insep.imports;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The entries of one catalog file. */
final class Catalog {
    private static final String NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
    /** For each kind of entry, the attribute that an IRI must match and the one that it leads to. */
    private static final Map<String, List<String>> ATTRIBUTES = Map.of(
            "uri", List.of("name", "uri"),
            "system", List.of("systemId", "uri"),
            "rewriteURI", List.of("uriStartString", "rewritePrefix"),
            "uriSuffix", List.of("uriSuffix", "uri"),
            "delegateURI", List.of("uriStartString", "catalog"),
            "nextCatalog", List.of("catalog", "catalog"));

    static final class Entry {
        final String kind;
        final String key;
        final String url;

        Entry(String kind, String key, String url) {
            this.kind = kind;
            this.key = key;
            this.url = url;
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    Catalog(File file) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.newSAXParser().parse(file, new Handler(file.toURI().toString()));
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new OWLRuntimeException(file + ": not an XML catalog: " + e.getMessage());
        }
    }

    /** Names are compared with the characters that a URI cannot hold escaped. */
    static String normal(String iri) {
        StringBuilder escaped = new StringBuilder();
        for (byte code : iri.replaceFirst("^file:/(?!/)", "file:///").getBytes(StandardCharsets.UTF_8)) {
            boolean plain = code > ' ' && code < 127 && "\"<>\\^`{|}".indexOf(code) < 0;
            escaped.append(plain ? String.valueOf((char) code) : String.format("%%%02X", code));
        }
        return escaped.toString();
    }

    List<Entry> all(String kind) {
        return entries.stream().filter(entry -> entry.kind.equals(kind)).collect(Collectors.toList());
    }

    /** The longest match first. */
    List<Entry> matching(String kind, Predicate<String> matches) {
        return all(kind).stream()
                .filter(entry -> matches.test(entry.key))
                .sorted(Comparator.comparingInt(entry -> -entry.key.length()))
                .collect(Collectors.toList());
    }

    private final class Handler extends DefaultHandler {
        private final Deque<String> bases = new ArrayDeque<>();
        private String namespace;
        /** How deep the parser is in an element whose content does not count. */
        private int ignored;

        Handler(String location) {
            bases.push(location);
        }

        /** A catalog may name its DTD on the web. */
        @Override
        public InputSource resolveEntity(String publicId, String systemId) {
            return new InputSource(new StringReader(""));
        }

        @Override
        public void startElement(String uri, String name, String qName, Attributes attributes) throws SAXException {
            if (namespace == null && !name.equals("catalog")) {
                throw new SAXException("its root element is <" + name + ">");
            }
            namespace = namespace == null ? uri : namespace;
            String kind = ignored == 0 && (uri.equals(namespace) || uri.equals(NAMESPACE)) ? name : "";
            String own = attributes.getValue("xml:base");
            String base = own == null ? bases.peek() : References.resolve(own, bases.peek());
            if (kind.equals("catalog") || kind.equals("group")) {
                bases.push(base);
                return;
            }
            ignored++;
            if (ATTRIBUTES.containsKey(kind)) {
                String key = attributes.getValue(ATTRIBUTES.get(kind).get(0));
                String target = attributes.getValue(ATTRIBUTES.get(kind).get(1));
                if (key != null && target != null) {
                    entries.add(new Entry(kind, normal(key), References.resolve(target, base)));
                }
            }
        }

        @Override
        public void endElement(String uri, String name, String qName) {
            if (ignored > 0) {
                ignored--;
            } else {
                bases.pop();
            }
        }
    }
}
