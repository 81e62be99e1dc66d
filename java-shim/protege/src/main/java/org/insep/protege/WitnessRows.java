package org.insep.protege;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.insep.Atom;
import org.insep.Direction;
import org.insep.Witness;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/** A witness as rows: one axiom where it is one, else its data, query and answer. */
final class WitnessRows {
    private final OWLDataFactory factory;

    WitnessRows(OWLDataFactory factory) {
        this.factory = factory;
    }

    void add(Row parent, Witness witness, Direction direction) {
        add(parent, witness, direction == Direction.LOST ? "No longer" : "Now");
    }

    void add(Row parent, Witness witness, String tense) {
        Optional<OWLAxiom> axiom = asAxiom(witness);
        if (axiom.isPresent()) {
            parent.addRow(tense + " follows:", axiom.get());
            return;
        }
        Row row = parent.addRow(tense + (witness.isInconsistency() ? " inconsistent with this" : " has this answer"));
        row.addEach("With the axiom:", witness.context());
        row.addEach("Given:", witness.data());
        for (Atom atom : witness.atoms()) {
            List<String> variables = atom.variables();
            if (atom.literal().isPresent()) {
                row.addRow("Ask:", "?" + variables.get(0), atom.predicate(), atom.literal().get());
            } else if (variables.size() == 1) {
                row.addRow("Ask:", "?" + variables.get(0), "Type", atom.predicate());
            } else {
                row.addRow("Ask:", "?" + variables.get(0), atom.predicate(), "?" + variables.get(1));
            }
        }
        witness.answer().forEach((variable, individual) -> row.addRow("Answer:", "?" + variable, "=", individual));
    }

    /** With no data a witness may be an assertion, and with one class assertion a subsumption. */
    private Optional<OWLAxiom> asAxiom(Witness witness) {
        Optional<OWLClassExpression> query = witness.classExpression();
        if (query.isEmpty() || witness.answer().isEmpty() || !witness.context().isEmpty()) {
            return Optional.empty();
        }
        OWLNamedIndividual answer = witness.answer().values().iterator().next();
        Set<OWLAxiom> data = witness.data();
        if (data.isEmpty()) {
            return Optional.of(factory.getOWLClassAssertionAxiom(query.get(), answer));
        }
        return data.stream().filter(given -> data.size() == 1 && given instanceof OWLClassAssertionAxiom)
                .map(OWLClassAssertionAxiom.class::cast).filter(given -> given.getIndividual().equals(answer))
                .findFirst().map(given -> factory.getOWLSubClassOfAxiom(given.getClassExpression(), query.get()));
    }
}
