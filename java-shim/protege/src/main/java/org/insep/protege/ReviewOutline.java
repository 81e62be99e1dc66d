package org.insep.protege;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.insep.AnnotationChange;
import org.insep.Breakage;
import org.insep.DiffResult;
import org.insep.Direction;
import org.insep.Mode;
import org.insep.TermChange;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;

/** The rows of a diff, in the order of its reports. */
final class ReviewOutline {
    private static final int LONGEST_OPEN_LIST = 8;

    private final Row root;
    private final DiffResult result;
    private final WitnessRows witnesses;
    private final Function<IRI, Optional<OWLEntity>> entities;
    private final Map<IRI, String> deletedNames = new LinkedHashMap<>();

    /** {@code entities} finds those of the active ontology, which Protégé can render and select. */
    ReviewOutline(Row root, DiffResult result, WitnessRows witnesses, Function<IRI, Optional<OWLEntity>> entities) {
        this.root = root;
        this.result = result;
        this.witnesses = witnesses;
        this.entities = entities;
        for (TermChange change : result.terms(TermChange.Event.DELETED)) {
            IRI iri = change.term().getIRI();
            deletedNames.put(iri, change.label().map(label -> label + " ").orElse("") + iri.toQuotedString());
        }
    }

    static String headline(Breakage breakage) {
        return breakage.isBreaking().map(breaks -> breaks ? "Breaking changes." : "Nothing breaks.")
                .orElse("Unknown whether anything breaks.");
    }

    void addRows() {
        Breakage breakage = result.breakage().orElseThrow();
        for (String reason : breakage.reasons()) {
            root.addRow(reason.startsWith("open: ") ? "Open:" : "Breaking:", reason.replaceFirst("^open: ", ""));
        }
        // A row does not wrap, and would hide the end of the line, which says what is undecided.
        result.summary().forEach((heading, line) -> List.of(line.split("; "))
                .forEach(part -> root.addRow(heading + ":", part)));
        addList("Newly unsatisfiable classes", List.copyOf(breakage.newlyUnsatisfiable().entrySet()),
                (list, entry) -> list.addRow("", entry.getKey()).addEach("Because:", entry.getValue()));
        addTerms("Deleted terms", TermChange.Event.DELETED, true);
        addList("Obsoleted terms", result.terms(TermChange.Event.OBSOLETED), this::addObsoleted);
        addList("Obsolete terms still in use", List.copyOf(result.obsoleteInUse().entrySet()),
                (list, use) -> list.addRow("", term(use.getKey())).addEach("Used in:", use.getValue()));
        addTerms("Added terms", TermChange.Event.ADDED, true);
        result.edits().forEach(this::addEdit);
        addList("Undecided terms", result.undecided(), (list, open) -> {
            Row row = list.addRow("", open.term()).fold();
            row.addRow("Reason:", open.reason());
            row.addEach("Left open by:", open.because());
        });
        addTerms("Terms of other ontologies, no longer mentioned", TermChange.Event.DELETED, false);
        addAnnotations();
        for (DiffResult.AxiomList each : result.otherAxioms()) {
            Row list = root.addRow(each.title() + ": " + (each.removed().size() + each.added().size())).fold();
            list.addEach("Removed:", each.removed());
            list.addEach("Added:", each.added());
        }
        addTerms("Terms of other ontologies, newly mentioned", TermChange.Event.ADDED, false);
        addList("Renamed terms", List.copyOf(result.renamed().entrySet()),
                (list, pair) -> list.addRow("", pair.getKey().toQuotedString(), "is now", term(pair.getValue())));
    }

    /** Each with the axioms that came or went with it. */
    private void addTerms(String title, TermChange.Event event, boolean own) {
        boolean added = event == TermChange.Event.ADDED;
        Map<OWLEntity, List<OWLAxiom>> uses = new HashMap<>();
        for (OWLAxiom axiom : result.content(added ? Direction.GAINED : Direction.LOST)) {
            axiom.getSignature().forEach(used -> uses.computeIfAbsent(used, key -> new ArrayList<>()).add(axiom));
        }
        List<TermChange> changes = new ArrayList<>(result.terms(event));
        changes.removeIf(change -> change.isOwn() != own);
        addList(title, changes, (list, change) -> {
            Row row = list.addRow("", added ? change.term() : deletedNames.get(change.term().getIRI())).fold();
            change.parents().forEach(parent -> row.addRow("Under:", term(parent)));
            row.addEach(added ? "Added:" : "Removed:", uses.getOrDefault(change.term(), List.of()));
        });
    }

    private void addObsoleted(Row list, TermChange change) {
        Row row = list.addRow("", change.term());
        if (change.replacements().isEmpty()) {
            change.replacedBy().forEach(by -> row.addRow("Replaced by:", term(by)));
        }
        for (TermChange.Replacement each : change.replacements()) {
            Row by = row.addRow("Replaced by:", term(each.by()));
            each.missing().forEach(witness -> witnesses.add(by, witness, "For it, no longer"));
            each.leftBehind().forEach(sub -> by.addRow("Not under it:", term(sub)));
            each.reason().ifPresent(reason -> by.addRow("Note:", reason));
            if (by.isLeaf()) {
                by.addRow("It gives all the answers of the old term");
            }
        }
    }

    private void addEdit(DiffResult.Edit edit) {
        Row row = root.addRow("Edit:", edit.term().map(this::term).orElse("axioms about no one term"));
        row.addEach("Removed:", edit.removed());
        row.addEach("Added:", edit.added());
        for (DiffResult.Finding finding : edit.findings()) {
            Row heading = row.addRow(finding.title());
            long indirect = finding.changes().stream().filter(change -> !change.isDirect()).count();
            finding.changes().stream().filter(DiffResult.Change::isDirect)
                    .forEach(change -> addChange(heading, change, finding.direction()));
            String how = finding.mode() == Mode.KB ? " only through their neighbours" : " only on other data";
            Row rest = heading.isLeaf() || indirect == 0
                    ? heading
                    : heading.addRow(Outline.count((int) indirect, "more term") + how).fold();
            finding.changes().stream().filter(change -> !change.isDirect())
                    .forEach(change -> addChange(rest, change, finding.direction()));
        }
    }

    private void addChange(Row parent, DiffResult.Change change, Direction direction) {
        Row term = parent.addRow("", change.term());
        change.witnesses().forEach(witness -> witnesses.add(term, witness, direction));
        term.addEach("Because:", change.because());
    }

    private void addAnnotations() {
        Map<Optional<IRI>, Row> subjects = new LinkedHashMap<>();
        for (AnnotationChange change : result.annotations()) {
            Row row = subjects.computeIfAbsent(change.subject(),
                    subject -> new Row("", subject.map(this::term).orElse("the ontology's header")));
            Object property = entities.apply(change.property()).map(Object.class::cast)
                    .orElse(change.property().getShortForm());
            String where = change.axiom().isPresent() ? "(on an axiom)" : "";
            change.removed().forEach(value -> row.addRow("Removed:", property, value, where));
            change.added().forEach(value -> row.addRow("Added:", property, value, where));
        }
        addList("Changed annotations, those of added and deleted terms included", List.copyOf(subjects.values()), Row::add);
    }

    private <T> void addList(String title, List<T> items, BiConsumer<Row, T> addItem) {
        if (!items.isEmpty()) {
            Row list = root.addRow(title + ": " + items.size());
            items.forEach(item -> addItem.accept(list, item));
            if (items.size() > LONGEST_OPEN_LIST) {
                list.fold();
            }
        }
    }

    private Object term(IRI iri) {
        return entities.apply(iri).map(Object.class::cast).orElse(deletedNames.getOrDefault(iri, iri.toQuotedString()));
    }
}
