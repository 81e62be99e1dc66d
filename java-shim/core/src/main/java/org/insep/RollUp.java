package org.insep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** Writes a tree-shaped query as a class expression. */
final class RollUp {
    /** OWL API recurses on expressions. */
    private static final int MAX_DEPTH = 100;

    private final Map<String, List<Atom>> around = new HashMap<>();
    private final Set<String> visited = new HashSet<>();
    private final OWLDataFactory factory;
    private boolean failed;

    private RollUp(OWLDataFactory factory) {
        this.factory = factory;
    }

    static Optional<OWLClassExpression> of(List<Atom> atoms, String root, OWLDataFactory factory) {
        RollUp tree = new RollUp(factory);
        for (Atom atom : atoms) {
            for (String variable : atom.variables()) {
                tree.around.computeIfAbsent(variable, key -> new ArrayList<>()).add(atom);
            }
        }
        OWLClassExpression expression = tree.below(root, null, 0);
        boolean connected = tree.visited.containsAll(tree.around.keySet());
        return connected && !tree.failed ? Optional.of(expression) : Optional.empty();
    }

    private OWLClassExpression below(String variable, Atom entry, int depth) {
        failed |= depth > MAX_DEPTH || !visited.add(variable);
        Set<OWLClassExpression> parts = new HashSet<>();
        for (Atom atom : around.getOrDefault(variable, List.of())) {
            if (failed || atom.equals(entry)) {
                continue;
            }
            parts.add(atom.predicate().isOWLClass() ? atom.predicate().asOWLClass() : step(variable, atom, depth));
        }
        if (parts.size() > 1) {
            return factory.getOWLObjectIntersectionOf(parts.toArray(new OWLClassExpression[0]));
        }
        return parts.isEmpty() ? factory.getOWLThing() : parts.iterator().next();
    }

    /** No class says that two values are the same. */
    private OWLClassExpression value(Atom atom) {
        OWLDataProperty property = atom.predicate().asOWLDataProperty();
        if (atom.literal().isPresent()) {
            return factory.getOWLDataHasValue(property, atom.literal().get());
        }
        failed |= !visited.add(atom.variables().get(1));
        return factory.getOWLDataSomeValuesFrom(property, factory.getTopDatatype());
    }

    private OWLClassExpression step(String from, Atom edge, int depth) {
        if (edge.predicate().isOWLDataProperty()) {
            return value(edge);
        }
        OWLObjectProperty property = edge.predicate().asOWLObjectProperty();
        boolean forward = edge.variables().get(0).equals(from);
        return factory.getOWLObjectSomeValuesFrom(
                forward ? property : property.getInverseProperty(),
                below(edge.variables().get(forward ? 1 : 0), edge, depth + 1));
    }
}
