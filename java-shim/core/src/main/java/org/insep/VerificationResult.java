package org.insep;

import java.util.List;
import java.util.Optional;

/** Whether a candidate is a result of forgetting, or a universal solution. */
public final class VerificationResult extends Result {
    VerificationResult(Reply reply) {
        super(reply);
    }

    public enum Status {
        VALID,
        INVALID,
        UNKNOWN
    }

    public Status status() {
        return Json.constant(reply.report(), "verdict", Status.class);
    }

    /** The IRIs and blank nodes that the candidate must not use, and does. */
    public List<String> forbiddenNames() {
        return Json.strings(reply.report(), "forbidden_names");
    }

    /** The comparison of the input (left) with the candidate (right), if it came to one. */
    public Optional<Check> check() {
        return Json.objects(reply.report(), "checks", check -> new Check(check, reply)).stream().findFirst();
    }

    /** Why it is unknown. */
    public Optional<String> reason() {
        return Json.text(reply.report(), "reason");
    }
}
