package org.insep.files;

import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Constructor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.insep.imports.References;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.vocab.OWLXMLVocabulary;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/** Passes OWL/XML to OWL API, which by itself skips unknown elements and surplus operands. */
final class OwlXmlReader extends XMLFilterImpl {
    private static final Pattern UNARY =
            Pattern.compile("Declaration|.*(ComplementOf|InverseOf|HasSelf)|.+(Object|Data)Property");
    private static final Pattern BINARY = Pattern.compile("Sub.*|InverseObjectProperties|ClassAssertion"
            + "|DatatypeDefinition|.*(PropertyDomain|PropertyRange|ValuesFrom|HasValue|Cardinality)");
    private static final Pattern TERNARY = Pattern.compile(".*PropertyAssertion");
    private static final Map<String, Integer> ARITIES = Arrays.stream(OWLXMLVocabulary.values())
            .map(OWLXMLVocabulary::getShortForm)
            .distinct()
            .collect(Collectors.toMap(name -> name, OwlXmlReader::arity));

    private final OWLXMLDocumentFormat format = new OWLXMLDocumentFormat();
    private final Deque<int[]> operandCounts = new ArrayDeque<>();
    private final Deque<String> bases = new ArrayDeque<>();
    private final Set<String> imports;
    /** The text of the open Import element. OWL API would append a relative one to the base. */
    private StringBuilder imported;
    private Locator locator;

    private OwlXmlReader(String base, Set<String> imports) {
        bases.push(base);
        this.imports = imports;
    }

    static Translation read(Reader text, String base, int size, boolean annotations)
            throws IOException, ReflectiveOperationException {
        Workspace workspace = new Workspace();
        OwlXmlReader reader = new OwlXmlReader(base, workspace.imports);
        reader.setContentHandler(owlApiHandler(workspace.ontology));
        try {
            Xml.parse(text, base, size, reader);
        } catch (Refusal e) {
            throw e;
        } catch (RuntimeException e) {
            throw Refusal.of(reader.locator.getLineNumber(), e);
        }
        workspace.setFormat(reader.format);
        return workspace.translation(annotations, List.of());
    }

    /** OWL API's public parser would choose the XML limits itself, and its handler is not public. */
    private static ContentHandler owlApiHandler(OWLOntology ontology) throws ReflectiveOperationException {
        Constructor<?> constructor = Class.forName("org.semanticweb.owlapi.owlxml.parser.OWLXMLParserHandler")
                .getDeclaredConstructor(OWLOntology.class, OWLOntologyLoaderConfiguration.class);
        constructor.setAccessible(true);
        return (ContentHandler) constructor.newInstance(ontology, new OWLOntologyLoaderConfiguration());
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
        super.setDocumentLocator(documentLocator);
    }

    @Override
    public void startElement(String uri, String name, String qName, Attributes attributes)
            throws SAXException {
        if (!ARITIES.containsKey(name) || !Character.isUpperCase(name.charAt(0))) {
            throw refusal("<" + qName + "> is not an element of OWL/XML");
        }
        if (name.equals("Prefix") && attributes.getValue("name") != null) {
            format.setPrefix(attributes.getValue("name"), attributes.getValue("IRI"));
        }
        if (!name.equals("Annotation") && !operandCounts.isEmpty()) {
            operandCounts.peek()[0]++;
        }
        operandCounts.push(new int[1]);
        String base = attributes.getValue(XMLConstants.XML_NS_URI, "base");
        bases.push(base == null ? bases.peek() : References.resolve(base, bases.peek()));
        if (name.equals("Import")) {
            imported = new StringBuilder();
        } else if (imported != null) {
            throw refusal("<Import> holds an IRI, and no <" + qName + ">");
        } else {
            super.startElement(uri, name, qName, attributes);
        }
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (imported == null) {
            super.characters(text, start, length);
        } else {
            imported.append(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qName) throws SAXException {
        int found = operandCounts.pop()[0];
        int expected = ARITIES.get(name);
        boolean unqualified = name.endsWith("Cardinality") && found == 1;
        if (expected > 0 && found != expected && !unqualified) {
            throw refusal("<" + qName + "> needs " + expected + " operand(s), but has " + found);
        }
        String base = bases.pop();
        if (imported == null) {
            super.endElement(uri, name, qName);
        } else {
            imports.add(References.resolve(imported.toString().strip(), base));
            imported = null;
        }
    }

    /** The number of operands, or 0 if that is not fixed. */
    private static int arity(String element) {
        return TERNARY.matcher(element).matches() ? 3
                : BINARY.matcher(element).matches() ? 2
                : UNARY.matcher(element).matches() ? 1 : 0;
    }

    private Refusal refusal(String message) {
        return new Refusal(locator.getLineNumber(), message);
    }
}
