package org.insep.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.obolibrary.obo2owl.OWLAPIOwl2Obo;
import org.obolibrary.oboformat.writer.OBOFormatWriter;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.io.StringDocumentTarget;
import org.semanticweb.owlapi.manchestersyntax.renderer.ManchesterSyntaxStorer;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;
import org.semanticweb.owlapi.model.OWLStorer;
import org.semanticweb.owlapi.owlxml.renderer.OWLXMLStorer;
import org.semanticweb.owlapi.rdf.rdfxml.renderer.RDFXMLStorer;
import org.semanticweb.owlapi.rdf.turtle.renderer.TurtleStorer;

/** Rewrites functional syntax in the other syntaxes. */
final class Converter {
    private Converter() {}

    static Workspace parse(String functional) throws IOException {
        Workspace workspace = new Workspace();
        workspace.setFormat(new OWLFunctionalSyntaxOWLParser().parse(
                new StringDocumentSource(functional), workspace.ontology, new OWLOntologyLoaderConfiguration()));
        return workspace;
    }

    static byte[] convert(String functional, String syntax) throws IOException, OWLOntologyStorageException {
        return write(parse(functional), syntax).getBytes(StandardCharsets.UTF_8);
    }

    private static String write(Workspace workspace, String syntax)
            throws IOException, OWLOntologyStorageException {
        switch (syntax) {
            case "RDF_XML":
                return store(workspace, new RDFXMLStorer(), new RDFXMLDocumentFormat());
            case "TURTLE":
                return store(workspace, new TurtleStorer(), new TurtleDocumentFormat());
            case "OWL_XML":
                return store(workspace, new OWLXMLStorer(), new OWLXMLDocumentFormat());
            case "MANCHESTER":
                return store(workspace, new ManchesterSyntaxStorer(), new ManchesterSyntaxDocumentFormat());
            case "OBO":
                return obo(workspace);
            default:
                throw new IllegalArgumentException(syntax);
        }
    }

    private static String store(Workspace workspace, OWLStorer storer, PrefixDocumentFormat format)
            throws IOException, OWLOntologyStorageException {
        format.copyPrefixesFrom(
                workspace.manager.getOntologyFormat(workspace.ontology).asPrefixOWLOntologyFormat());
        workspace.setFormat(format);
        StringDocumentTarget target = new StringDocumentTarget();
        storer.storeOntology(workspace.ontology, target, format);
        return target.toString();
    }

    /** What OBO cannot express goes into the header's {@code owl-axioms} clause. */
    private static String obo(Workspace workspace) throws IOException {
        StringWriter text = new StringWriter();
        OBOFormatWriter writer = new OBOFormatWriter();
        writer.setCheckStructure(false);
        try (BufferedWriter out = new BufferedWriter(text)) {
            writer.write(new OboTranslator(workspace.manager).convert(workspace.ontology), out);
        }
        return text.toString();
    }

    /** Sends to {@code owl-axioms} also what OWL API would drop or cut short. */
    private static final class OboTranslator extends OWLAPIOwl2Obo {
        OboTranslator(OWLOntologyManager manager) {
            super(manager);
        }

        @Override
        protected void tr(OWLClassAssertionAxiom axiom) {
            error(axiom, false);
        }

        @Override
        protected void tr(OWLDisjointClassesAxiom axiom) {
            if (axiom.getClassExpressions().size() == 2) {
                super.tr(axiom);
            } else {
                error(axiom, false);
            }
        }

        @Override
        protected void tr(OWLDisjointObjectPropertiesAxiom axiom) {
            if (axiom.getProperties().size() == 2) {
                super.tr(axiom);
            } else {
                error(axiom, false);
            }
        }
    }
}
