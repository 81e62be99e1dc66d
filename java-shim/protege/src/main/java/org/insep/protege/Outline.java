package org.insep.protege;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.insep.Check;
import org.insep.CheckResult;
import org.insep.DiffResult;
import org.insep.Direction;
import org.insep.Entailment;
import org.insep.Mode;
import org.insep.Verdict;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.parameters.Imports;

/** A comparison as rows. The other ontology is the left, old one; the active one is the right. */
final class Outline {
    private static final Map<Mode, String> MODES = Map.of(
            Mode.TBOX, "over all data", Mode.KB, "over its own data", Mode.STRONG, "over all data and added axioms",
            Mode.TERMS, "on one assertion of each term");

    private final Row root = new Row("");
    private final WitnessRows witnesses;

    Outline(CheckResult result, List<String> warnings, OWLOntology active) {
        witnesses = new WitnessRows(active.getOWLOntologyManager().getOWLDataFactory());
        warnings.forEach(warning -> root.addRow("Warning:", warning));
        Optional<DiffResult> diff = Optional.of(result).filter(DiffResult.class::isInstance).map(DiffResult.class::cast);
        for (Check check : result.checks()) {
            addList("The other ontology is inconsistent, so it gives every answer", check.left().clash());
            addList("The active ontology is inconsistent, so it gives every answer", check.right().clash());
        }
        diff.ifPresent(review -> new ReviewOutline(root, review, witnesses,
                iri -> active.getEntitiesInSignature(iri, Imports.INCLUDED).stream().sorted().findFirst()).addRows());
        List<DiffResult.Finding> findings = diff.map(DiffResult::findings).orElse(List.of());
        Set<OWLAxiom> unsupported = new TreeSet<>();
        for (Check check : result.checks()) {
            for (Direction direction : Direction.values()) {
                addDirection(check, direction, findings.stream()
                        .anyMatch(finding -> finding.mode() == check.mode() && finding.direction() == direction));
            }
            check.termsVerdict().ifPresent(verdict -> root.addRow(
                    "On one assertion of each term (terms mode):", verdict.name().toLowerCase(Locale.ROOT)));
            unsupported.addAll(check.left().unsupported());
            unsupported.addAll(check.right().unsupported());
        }
        if (diff.isPresent() && result.checks().stream().anyMatch(
                check -> check.verdict() == Verdict.SEPARABLE && !diff.get().isIndirectComplete(check.mode()))) {
            root.addRow("Note:", "The list of indirect changes may be incomplete.");
        }
        String effect = result.verdict() == Verdict.UNKNOWN ? "" : ", which the verdict allows for";
        if (!unsupported.isEmpty()) {
            root.addRow("Axioms outside the supported logic" + effect).fold().addEach("", unsupported);
        }
    }

    Row root() {
        return root;
    }

    static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private void addDirection(Check check, Direction direction, boolean explained) {
        Entailment entailment = check.entailment(direction);
        String what = direction.name().toLowerCase(Locale.ROOT) + " " + MODES.get(check.mode());
        Row heading = root.addRow(entailment.holds()
                .map(holds -> holds ? "No answer is " + what : "Answers are " + what)
                .orElse("Unknown whether answers are " + what));
        if (!explained) {
            entailment.witness().ifPresent(witness -> witnesses.add(heading, witness, direction));
        }
        entailment.reason().ifPresent(reason -> heading.addRow("Reason:", reason));
        heading.addEach("Left open by:", entailment.blocking());
    }

    private void addList(String title, Set<OWLAxiom> axioms) {
        if (!axioms.isEmpty()) {
            root.addRow(title).addEach("", axioms);
        }
    }
}
