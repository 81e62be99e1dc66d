package org.insep;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;

/** A comparison with every affected term. Its axioms are the host's own objects. */
public final class DiffResult extends CheckResult {
    DiffResult(Reply reply) {
        super(reply);
    }

    /** Gravest first. */
    public enum Severity {
        /** One side leaves the terms no instance. */
        UNSATISFIABLE,
        /** Some data clashes with one side only. */
        INCONSISTENCY,
        ANSWERS
    }

    /** What is known about one term in one mode. */
    public abstract class Entry {
        final JsonObject json;

        private Entry(JsonObject json) {
            this.json = json;
        }

        /** A class, a property or an individual. */
        public OWLEntity term() {
            return reply.entity(json.get("kind").getAsString(), json.get("term").getAsString());
        }

        public Mode mode() {
            return Json.constant(json, "mode", Mode.class);
        }
    }

    /** A term with answers that only one side gives. */
    public final class Change extends Entry {
        private final Direction direction;

        private Change(JsonObject json, Direction direction) {
            super(json);
            this.direction = direction;
        }

        public List<Witness> witnesses() {
            return Json.objects(json, "witnesses", witness -> new Witness(witness, reply));
        }

        /** A minimal set of that side's axioms that gives the first witness. */
        public Set<OWLAxiom> because() {
            return reply.hostAxioms(json, "because", giver(direction));
        }

        /** Those of {@link #because} that the other side lacks. */
        public Set<OWLAxiom> cause() {
            return reply.hostAxioms(json, "cause", giver(direction));
        }

        /** Whether the term's own one-assertion data gives other answers, and not only other data. */
        public boolean isDirect() {
            return json.get("direct").getAsBoolean();
        }

        /** Whether that side leaves the term no instance. */
        public boolean isUnsatisfiable() {
            return json.get("unsatisfiable").getAsBoolean();
        }
    }

    /** A term that may or may not have other answers. */
    public final class Undecided extends Entry {
        private Undecided(JsonObject json) {
            super(json);
        }

        public String reason() {
            return json.get("reason").getAsString();
        }

        /** The axioms that leave it open. */
        public Set<OWLAxiom> because() {
            return reply.hostAxioms(json, "because");
        }
    }

    /** The terms that one edit affects in one way. */
    public final class Finding {
        private final JsonObject json;
        private final List<Change> changes;

        private Finding(JsonObject json, Map<List<String>, List<Change>> unclaimed) {
            this.json = json;
            changes = Json.strings(json, "terms").stream()
                    .map(term -> claim(unclaimed.get(key(direction(), json, term))))
                    .collect(Collectors.toUnmodifiableList());
        }

        /** A term has several changes only if its IRI names entities of several kinds. */
        private Change claim(List<Change> candidates) {
            Change change = candidates.stream()
                    .filter(each -> Json.strings(each.json, "cause").containsAll(Json.strings(json, "cause")))
                    .findFirst().orElse(candidates.get(0));
            candidates.remove(change);
            return change;
        }

        public Direction direction() {
            return Json.constant(json, "direction", Direction.class);
        }

        public Mode mode() {
            return Json.constant(json, "mode", Mode.class);
        }

        /** As in the reports, such as "15 classes gained answers". It counts the direct changes. */
        public String title() {
            return json.get("title").getAsString();
        }

        public Severity severity() {
            return Json.constant(json, "severity", Severity.class);
        }

        /** What the changes' causes share: removed axioms if answers are lost, else added ones. */
        public Set<OWLAxiom> cause() {
            return reply.hostAxioms(json, "cause", giver(direction()));
        }

        public List<Change> changes() {
            return changes;
        }
    }

    /** The changed axioms about one term, with what they lose and gain. */
    public final class Edit {
        private final JsonObject json;
        private final List<Finding> findings;

        private Edit(JsonObject json, List<Finding> all) {
            this.json = json;
            findings = Json.list(json, "findings", at -> all.get(at.getAsInt()));
        }

        /** Empty for a general axiom. */
        public Optional<IRI> term() {
            return Json.text(json, "term").map(IRI::create);
        }

        public Set<OWLAxiom> removed() {
            return reply.hostAxioms(json, "removed", "left");
        }

        public Set<OWLAxiom> added() {
            return reply.hostAxioms(json, "added", "right");
        }

        public List<Finding> findings() {
            return findings;
        }
    }

    /** Changed axioms of one kind, such as those with no effect on any answer. */
    public final class AxiomList {
        private final JsonObject json;

        private AxiomList(JsonObject json) {
            this.json = json;
        }

        /** As in the reports. Its wording may change. */
        public String title() {
            return json.get("title").getAsString();
        }

        public Set<OWLAxiom> removed() {
            return reply.hostAxioms(json, "removed", "left");
        }

        public Set<OWLAxiom> added() {
            return reply.hostAxioms(json, "added", "right");
        }
    }

    /** The changed axioms that are in no edit, and not about an added or deleted term. */
    public List<AxiomList> otherAxioms() {
        return Json.objects(reply.report(), "other_axioms", AxiomList::new);
    }

    /** From the old IRI of each renamed term to its new one. */
    public Map<IRI, IRI> renamed() {
        Map<IRI, IRI> renamed = new LinkedHashMap<>();
        reply.report().getAsJsonObject("renamed").asMap()
                .forEach((old, now) -> renamed.put(IRI.create(old), IRI.create(now.getAsString())));
        return Collections.unmodifiableMap(renamed);
    }

    /** What changed, in the few lines that open a report, by heading. */
    public Map<String, String> summary() {
        Map<String, String> lines = new LinkedHashMap<>();
        reply.report().getAsJsonObject("summary").asMap().forEach((key, line) -> lines.put(key, line.getAsString()));
        return Collections.unmodifiableMap(lines);
    }

    /** In the order of the report. */
    public List<Edit> edits() {
        List<Finding> findings = findings();
        return Json.objects(reply.report(), "edits", json -> new Edit(json, findings));
    }

    /** The terms that were added, deleted or obsoleted. */
    public List<TermChange> terms(TermChange.Event event) {
        return Json.objects(reply.report(), "term_details", json -> new TermChange(json, reply)).stream()
                .filter(change -> change.event() == event).collect(Collectors.toUnmodifiableList());
    }

    /** The new version's axioms that use each obsolete term. */
    public Map<IRI, Set<OWLAxiom>> obsoleteInUse() {
        Map<IRI, Set<OWLAxiom>> uses = new LinkedHashMap<>();
        for (JsonObject use : Json.objects(reply.report(), "obsolete_in_use", json -> json)) {
            uses.put(IRI.create(use.get("term").getAsString()), reply.hostAxioms(use, "axioms", "right"));
        }
        return Collections.unmodifiableMap(uses);
    }

    /** The changed annotations of terms, of axioms and of the ontology itself. */
    public List<AnnotationChange> annotations() {
        return Json.objects(reply.report(), "annotations", AnnotationChange::new);
    }

    /** The removed ({@code LOST}) or added ({@code GAINED}) axioms with a term of that side only. */
    public Set<OWLAxiom> content(Direction direction) {
        return reply.hostAxioms(reply.report(), edit(direction) + "_content", giver(direction));
    }

    /** Whether it is proved that no term with an indirect change is missing. */
    public boolean isIndirectComplete(Mode mode) {
        return check(mode).get("indirect_complete").getAsBoolean();
    }

    public List<Change> changes(Direction direction) {
        return Json.objects(reply.report(), Json.word(direction), json -> new Change(json, direction));
    }

    public List<Undecided> undecided() {
        return Json.objects(reply.report(), "undecided", Undecided::new);
    }

    /** The changes by cause, the direct ones first: new contradictions, lost answers, then gains. */
    public List<Finding> findings() {
        Map<List<String>, List<Change>> index = new HashMap<>();
        for (Direction direction : Direction.values()) {
            for (Change change : changes(direction)) {
                String term = change.json.get("term").getAsString();
                index.computeIfAbsent(key(direction, change.json, term), key -> new ArrayList<>()).add(change);
            }
        }
        return Json.objects(reply.report(), "findings", json -> new Finding(json, index));
    }

    /** The removed ({@code LOST}) or added ({@code GAINED}) axioms proved to change no answer. */
    public Set<OWLAxiom> withoutEffect(Mode mode, Direction direction) {
        return reply.hostAxioms(check(mode), edit(direction) + "_without_effect", giver(direction));
    }

    private JsonObject check(Mode mode) {
        return Json.objects(reply.report(), "checks", check -> check).stream()
                .filter(check -> Json.constant(check, "mode", Mode.class) == mode)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(mode + " mode was not run"));
    }

    private static List<String> key(Direction direction, JsonObject holder, String term) {
        return List.of(direction.name(), holder.get("mode").getAsString(), term);
    }

    private static String edit(Direction direction) {
        return direction == Direction.LOST ? "removed" : "added";
    }

    private static String giver(Direction direction) {
        return direction == Direction.LOST ? "left" : "right";
    }
}
