package org.insep;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** The outcome of a task that makes an ontology. */
public abstract class OntologyResult extends Result {
    private static final Map<String, String> KINDS = Map.of("classes", "class", "properties", "property",
            "data_properties", "data property", "individuals", "individual");

    OntologyResult(Reply reply) {
        super(reply);
    }

    /** The logical axioms. Those of the input are the host's own objects, annotations included. */
    public abstract Set<OWLAxiom> axioms();

    /** Those, with the declarations of their terms and what the input now says about them. */
    public Set<OWLAxiom> axiomsWithAnnotations() {
        Set<OWLAxiom> all = new LinkedHashSet<>(axioms());
        Set<OWLEntity> terms = signatureOf(all);
        KINDS.forEach((field, kind) -> Json.strings(made(), field).forEach(iri -> terms.add(reply.entity(kind, iri))));
        Json.strings(made(), "annotation_properties")
                .forEach(iri -> terms.add(reply.factory().getOWLAnnotationProperty(IRI.create(iri))));
        Set<OWLOntology> inputs = reply.inputs();
        Set<IRI> names = terms.stream().map(OWLEntity::getIRI).collect(Collectors.toSet());
        Set<OWLAxiom> notes = new TreeSet<>();
        for (OWLOntology input : inputs) {
            for (OWLEntity term : terms) {
                notes.addAll(input.getDeclarationAxioms(term));
                input.getAnnotationAssertionAxioms(term.getIRI()).stream()
                        .filter(note -> keeps(note, names, inputs)).forEach(notes::add);
            }
        }
        all.addAll(notes);
        terms.addAll(signatureOf(notes));
        Set<OWLAxiom> bare = notes.stream().map(note -> note.getAxiomWithoutAnnotations()).collect(Collectors.toSet());
        terms.stream().filter(term -> !term.isBuiltIn())
                .map(term -> reply.factory().getOWLDeclarationAxiom(term))
                .filter(declaration -> !bare.contains(declaration)).forEach(all::add);
        return Collections.unmodifiableSet(all);
    }

    /** A new ontology with {@link #axiomsWithAnnotations}; an anonymous one if the IRI is null. */
    public OWLOntology toOntology(OWLOntologyManager manager, IRI iri) throws OWLOntologyCreationException {
        Set<OWLAxiom> axioms = axiomsWithAnnotations();
        OWLOntology ontology = iri == null ? manager.createOntology() : manager.createOntology(iri);
        List<OWLOntologyChange> changes =
                axioms.stream().map(axiom -> new AddAxiom(ontology, axiom)).collect(Collectors.toList());
        manager.applyChanges(changes);
        return ontology;
    }

    JsonObject made() {
        return reply.ontology().orElseThrow(() -> new IllegalStateException(
                "there is no ontology, as the verdict is " + reply.report().get("verdict").getAsString()));
    }

    /** Whether an assertion about one of the result's {@code names} goes with it. */
    boolean keeps(OWLAnnotationAssertionAxiom note, Set<IRI> names, Set<OWLOntology> inputs) {
        return true;
    }

    private static Set<OWLEntity> signatureOf(Set<OWLAxiom> axioms) {
        Set<OWLEntity> signature = new TreeSet<>();
        axioms.forEach(axiom -> signature.addAll(axiom.getSignature()));
        return signature;
    }
}
