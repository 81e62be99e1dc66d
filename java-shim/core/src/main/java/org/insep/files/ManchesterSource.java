package org.insep.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.expression.OWLEntityChecker;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxParserImpl;
import org.semanticweb.owlapi.manchestersyntax.renderer.ParserException;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLRuntimeException;

/** Manchester syntax, which cannot be parsed without knowing the kind of every name. */
final class ManchesterSource implements Source {
    private static final Pattern OPEN_SECTION = Pattern.compile("(?!Ontology)[A-Z][A-Za-z]+:");

    private final String text;
    private final boolean annotations;
    private final List<String> imports;

    private ManchesterSource(String text, boolean annotations, List<String> imports) {
        this.text = text;
        this.annotations = annotations;
        this.imports = imports;
    }

    /** A translation if the file declares all its names, or else a source. */
    static Object read(String text, boolean annotations) {
        Workspace workspace = new Workspace();
        try {
            return parse(text, workspace, new Vocabulary(), annotations);
        } catch (Refusal e) {
            return new ManchesterSource(text, annotations, new ArrayList<>(workspace.imports));
        }
    }

    @Override
    public List<String> imports() {
        return imports;
    }

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public boolean readsAlike(Vocabulary first, Vocabulary second) {
        return first == second;
    }

    @Override
    public Translation translate(Vocabulary vocabulary) {
        return parse(text, new Workspace(), vocabulary, annotations);
    }

    private static Translation parse(
            String text, Workspace workspace, Vocabulary vocabulary, boolean annotations) {
        Parser parser = new Parser(workspace.manager.getOWLDataFactory(), vocabulary);
        try {
            parser.setStringToParse(text);
            workspace.setFormat(parser.parseOntology(workspace.ontology));
        } catch (ParserException e) {
            String found = e.getCurrentToken().equals("|EOF|")
                    ? "end of the file"
                    : "'" + e.getCurrentToken() + "'; is it misspelt, or a name that no frame declares?";
            throw new Refusal(e.getLineNumber(), "unexpected " + found);
        }
        String end = text.substring(text.stripTrailing().lastIndexOf('\n') + 1).strip();
        if (OPEN_SECTION.matcher(end).matches()) {
            throw new Refusal("the file looks truncated: it ends with '" + end + "'");
        }
        // The syntax has no end mark, so a cut can leave a well-formed file.
        return workspace.translation(annotations, text.stripTrailing().length() > text.lastIndexOf('\n')
                ? List.of("the last line has no line break; is the file complete?")
                : List.of());
    }

    private static final class Parser extends ManchesterOWLSyntaxParserImpl {
        private final OWLDataFactory factory;
        private final Vocabulary vocabulary;

        Parser(OWLDataFactory factory, Vocabulary vocabulary) {
            super(OWLOntologyLoaderConfiguration::new, factory);
            this.factory = factory;
            this.vocabulary = vocabulary;
            setOWLEntityChecker(new Checker());
        }

        private <E extends OWLEntity> E find(String name, EntityType<E> kind, Set<String> own) {
            Jobs.checkCancelled();
            if (own.contains(name)) {
                return factory.getOWLEntity(kind, getIRI(name));
            }
            if (vocabulary.isEmpty() || name.equals("<")) {
                return null;
            }
            try {
                IRI iri = getIRI(name);
                return vocabulary.declares(kind, iri) ? factory.getOWLEntity(kind, iri) : null;
            } catch (OWLRuntimeException e) {
                return null; // a keyword, which looks like an unknown prefix
            }
        }

        private final class Checker implements OWLEntityChecker {
            @Override
            public OWLClass getOWLClass(String name) {
                if (name.equals("Thing") || name.equals("owl:Thing")) {
                    return factory.getOWLThing();
                }
                if (name.equals("Nothing") || name.equals("owl:Nothing")) {
                    return factory.getOWLNothing();
                }
                return find(name, EntityType.CLASS, classNames);
            }

            @Override
            public OWLObjectProperty getOWLObjectProperty(String name) {
                return find(name, EntityType.OBJECT_PROPERTY, objectPropertyNames);
            }

            @Override
            public OWLDataProperty getOWLDataProperty(String name) {
                return find(name, EntityType.DATA_PROPERTY, dataPropertyNames);
            }

            @Override
            public OWLNamedIndividual getOWLIndividual(String name) {
                return find(name, EntityType.NAMED_INDIVIDUAL, individualNames);
            }

            @Override
            public OWLDatatype getOWLDatatype(String name) {
                return find(name, EntityType.DATATYPE, dataTypeNames);
            }

            @Override
            public OWLAnnotationProperty getOWLAnnotationProperty(String name) {
                return find(name, EntityType.ANNOTATION_PROPERTY, annotationPropertyNames);
            }
        }
    }
}
