package org.insep.protege;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.insep.Atom;
import org.insep.Check;
import org.insep.CheckResult;
import org.insep.DiffResult;
import org.insep.Direction;
import org.insep.Entailment;
import org.insep.Mode;
import org.insep.Verdict;
import org.insep.Witness;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/** A comparison as rows. The other ontology is the left, old one; the active one is the right. */
final class Outline {
    private static final Map<Mode, String> MODES = Map.of(
            Mode.TBOX, "over all data", Mode.KB, "over its own data", Mode.STRONG, "over all data and added axioms");

    private final Row root = new Row("");
    private final OWLDataFactory factory;
    private final List<DiffResult.Finding> findings;

    Outline(CheckResult result, List<String> warnings, OWLDataFactory factory) {
        this.factory = factory;
        findings = result instanceof DiffResult ? ((DiffResult) result).findings() : List.of();
        warnings.forEach(warning -> root.addRow("Warning:", warning));
        Set<OWLAxiom> unsupported = new TreeSet<>();
        for (Check check : result.checks()) {
            addList("The other ontology is inconsistent, so it gives every answer", check.left().clash());
            addList("The active ontology is inconsistent, so it gives every answer", check.right().clash());
            for (Direction direction : Direction.values()) {
                addDirection(check, direction);
            }
            unsupported.addAll(check.left().unsupported());
            unsupported.addAll(check.right().unsupported());
        }
        if (result instanceof DiffResult) {
            addUndecided(((DiffResult) result).undecided());
        }
        String effect = result.verdict() == Verdict.UNKNOWN ? "" : ", which the verdict allows for";
        addList("Axioms outside the supported logic" + effect, unsupported);
    }

    Row root() {
        return root;
    }

    static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private void addDirection(Check check, Direction direction) {
        Entailment entailment = check.entailment(direction);
        String what = direction.name().toLowerCase(Locale.ROOT) + " " + MODES.get(check.mode());
        Row heading = root.addRow(entailment.holds()
                .map(holds -> holds ? "No answer is " + what : "Answers are " + what)
                .orElse("Unknown whether answers are " + what));
        findings.stream().filter(finding -> finding.mode() == check.mode() && finding.direction() == direction)
                .forEach(finding -> addFinding(heading, finding));
        if (heading.isLeaf()) {
            entailment.witness().ifPresent(witness -> addWitness(heading, witness, direction));
        }
        entailment.reason().ifPresent(reason -> heading.addRow("Reason:", reason));
        heading.addEach("Left open by:", entailment.blocking());
    }

    private void addFinding(Row parent, DiffResult.Finding finding) {
        String edit = finding.direction() == Direction.LOST ? "removing" : "adding";
        String terms = count(finding.changes().size(), "term")
                + (finding.severity() == DiffResult.Severity.UNSATISFIABLE ? ", unsatisfiable on one side," : "");
        Set<OWLAxiom> cause = finding.cause();
        Row row = cause.size() == 1
                ? parent.addRow(terms + " by " + edit, cause.iterator().next())
                : parent.addRow(terms + (cause.isEmpty() ? "" : " by " + edit + " " + count(cause.size(), "axiom")));
        if (cause.size() > 1) {
            row.addEach(finding.direction() == Direction.LOST ? "Removed:" : "Added:", cause);
        }
        for (DiffResult.Change change : finding.changes()) {
            Row term = row.addRow("", change.term());
            change.witnesses().forEach(witness -> addWitness(term, witness, finding.direction()));
            term.addEach("Because:", change.because());
        }
    }

    private void addWitness(Row parent, Witness witness, Direction direction) {
        String tense = direction == Direction.LOST ? "No longer" : "Now";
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
            if (variables.size() == 1) {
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

    private void addUndecided(List<DiffResult.Undecided> terms) {
        if (!terms.isEmpty()) {
            Row heading = root.addRow("Undecided: " + count(terms.size(), "term"));
            for (DiffResult.Undecided open : terms) {
                Row term = heading.addRow("", open.term());
                term.addRow("Reason:", open.reason());
                term.addEach("Left open by:", open.because());
            }
        }
    }

    private void addList(String title, Set<OWLAxiom> axioms) {
        if (!axioms.isEmpty()) {
            root.addRow(title).addEach("", axioms);
        }
    }
}
