package org.insep;

import java.io.StringWriter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxObjectRenderer;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNaryClassAxiom;
import org.semanticweb.owlapi.model.OWLNaryIndividualAxiom;
import org.semanticweb.owlapi.model.OWLNaryPropertyAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.util.DefaultPrefixManager;

/** OWL API's renderer, made to write full IRIs, stable blank nodes and every axiom. */
final class AxiomRenderer extends FunctionalSyntaxObjectRenderer {
    private static final String PLACEHOLDERS = "http://org.semanticweb.owlapi/error#";
    private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");

    private final StringBuffer line;
    /** OWL API draws identifiers from a global counter, so only their order is reproducible. */
    private final Map<String, Integer> blankNodes = new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    private final Set<String> logicalBlankNodes = new HashSet<>();
    private boolean logical;
    private boolean unnumbered;
    private boolean placeholder;

    AxiomRenderer(OWLOntology ontology) {
        this(ontology, new StringWriter());
    }

    private AxiomRenderer(OWLOntology ontology, StringWriter writer) {
        super(ontology, writer);
        line = writer.getBuffer();
        DefaultPrefixManager none = new DefaultPrefixManager();
        none.clear();
        setPrefixManager(none);
    }

    /** The text, valid until the next call. It is empty for an axiom that has no operands. */
    CharSequence render(OWLAxiom axiom, boolean annotations) {
        line.setLength(0);
        logical = axiom.isLogicalAxiom();
        unnumbered = false;
        placeholder = false;
        Set<? extends OWLObject> operands = operands(axiom);
        if (operands == null || operands.size() > 1) {
            (annotations ? axiom : axiom.getAxiomWithoutAnnotations()).accept(this);
        } else if (!operands.isEmpty()) {
            writeTwice(axiom, operands.iterator().next());
        }
        if (placeholder && logical) {
            throw new IllegalArgumentException(
                    "part of this axiom is malformed, and OWL API could not read it: " + line);
        }
        return line;
    }

    boolean metUnnumberedBlankNode() {
        return unnumbered;
    }

    /**
     * Numbers the blank nodes met so far; axioms that have one must be rendered again. Those of
     * logical axioms come first, so that their numbers do not depend on the annotations.
     */
    void numberBlankNodes() {
        int first = 0;
        int last = logicalBlankNodes.size();
        for (Map.Entry<String, Integer> node : blankNodes.entrySet()) {
            node.setValue(logicalBlankNodes.contains(node.getKey()) ? ++first : ++last);
        }
    }

    private static Set<? extends OWLObject> operands(OWLAxiom axiom) {
        if (axiom instanceof OWLNaryClassAxiom) {
            return ((OWLNaryClassAxiom) axiom).getClassExpressions();
        }
        if (axiom instanceof OWLNaryIndividualAxiom) {
            return ((OWLNaryIndividualAxiom) axiom).getIndividuals();
        }
        if (axiom instanceof OWLNaryPropertyAxiom) {
            return ((OWLNaryPropertyAxiom<?>) axiom).getProperties();
        }
        return null;
    }

    /**
     * A set of one operand comes from naming it twice, as in {@code p owl:propertyDisjointWith p}.
     * The exception is an {@code owl:AllDifferent} with one member, which says nothing.
     */
    private void writeTwice(OWLAxiom axiom, OWLObject operand) {
        boolean vacuous = axiom instanceof OWLDifferentIndividualsAxiom;
        line.append(vacuous ? "SameIndividual" : axiom.getAxiomType().getName()).append('(');
        operand.accept(this);
        line.append(' ');
        operand.accept(this);
        line.append(')');
    }

    @Override
    public void visit(IRI iri) {
        String text = iri.toString();
        boolean blank = text.startsWith("_:");
        placeholder |= blank || text.startsWith(PLACEHOLDERS);
        line.append(bracketed(blank ? PLACEHOLDERS + "BlankNode" : text));
    }

    @Override
    public void visit(OWLAnonymousIndividual individual) {
        String id = individual.getID().getID();
        int number = blankNodes.computeIfAbsent(id, key -> 0);
        if (logical) {
            logicalBlankNodes.add(id);
        }
        unnumbered |= number == 0;
        line.append("_:b").append(number);
    }

    @Override
    public void visit(OWLLiteral literal) {
        String lexical = literal.getLiteral().replace("\\", "\\\\").replace("\"", "\\\"");
        line.append('"').append(lexical).append('"');
        if (literal.hasLang()) {
            String language = literal.getLang();
            line.append('@').append(LANGUAGE.matcher(language).matches() ? language : "und");
        } else if (!literal.isRDFPlainLiteral() && !literal.getDatatype().isString()) {
            line.append("^^");
            visit(literal.getDatatype().getIRI());
        }
    }

    /** OWL API accepts any text as an IRI, also text that would end the brackets. */
    static String bracketed(String iri) {
        String safe = iri.replace("<", "%3C").replace(">", "%3E").replace("\"", "%22");
        return "<" + safe.replace("\n", "%0A") + ">";
    }
}
