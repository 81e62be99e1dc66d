package org.insep;

import java.util.List;
import java.util.Optional;

/** The outcome of a comparison. */
public class CheckResult extends Result {
    private final List<Check> checks;

    CheckResult(Reply reply) {
        super(reply);
        checks = Json.objects(reply.report(), "checks", check -> new Check(check, reply));
    }

    public Verdict verdict() {
        return Json.constant(reply.report(), "verdict", Verdict.class);
    }

    /** The verdict if only the lost, or only the gained, answers count. */
    public Verdict verdict(Direction direction) {
        Verdict verdict = Verdict.INSEPARABLE;
        for (Check check : checks) {
            Optional<Boolean> holds = check.entailment(direction).holds();
            if (holds.isEmpty()) {
                verdict = Verdict.UNKNOWN;
            } else if (!holds.get()) {
                return Verdict.SEPARABLE;
            }
        }
        return verdict;
    }

    /**
     * The verdict if only some differences count: separable fails the gate.
     *
     * @throws IllegalStateException for {@code BREAKING}, if {@link #breakage} is empty
     */
    public Verdict verdictOn(FailOn failOn) {
        switch (failOn) {
            case ANY:
                return verdict();
            case NONE:
                return Verdict.INSEPARABLE;
            case BREAKING:
                return breakage().orElseThrow(() -> new IllegalStateException("ask for it with Options.failOn"))
                        .isBreaking().map(breaks -> breaks ? Verdict.SEPARABLE : Verdict.INSEPARABLE)
                        .orElse(Verdict.UNKNOWN);
            default:
                return verdict(Direction.valueOf(failOn.name()));
        }
    }

    /** What the right ontology breaks. A diff always has it, a check with {@code FailOn.BREAKING}. */
    public Optional<Breakage> breakage() {
        return Json.field(reply.report(), "breaking").map(json -> new Breakage(json.getAsJsonObject(), reply));
    }

    /** One for each mode that was run. */
    public List<Check> checks() {
        return checks;
    }

    /** The first witness of a lost, or gained, answer in any mode. */
    public Optional<Witness> witness(Direction direction) {
        return checks.stream().flatMap(check -> check.entailment(direction).witness().stream()).findFirst();
    }
}
