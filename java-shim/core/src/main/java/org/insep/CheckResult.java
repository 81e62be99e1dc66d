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

    /** One for each mode that was run. */
    public List<Check> checks() {
        return checks;
    }

    /** The first witness of a lost, or gained, answer in any mode. */
    public Optional<Witness> witness(Direction direction) {
        return checks.stream().flatMap(check -> check.entailment(direction).witness().stream()).findFirst();
    }
}
