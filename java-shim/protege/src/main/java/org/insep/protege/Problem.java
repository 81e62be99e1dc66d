package org.insep.protege;

import org.insep.GatewayException;
import org.insep.InsepException;

/** Something that the user can put right. */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    Problem(String message) {
        super(message);
    }

    /** What to tell the user about any failure. */
    static String describe(Throwable failure) {
        if (failure instanceof GatewayException) {
            return failure.getMessage() + "\nIn Protégé, the program or the gateway is set in Preferences, under insep.";
        }
        if (failure instanceof Problem || failure instanceof InsepException) {
            return failure.getMessage().replace("--ignore-missing-terms", "\"" + RequestForm.IGNORE_MISSING + "\"")
                    .replace("; choose terms, or use --signature all", "; choose another signature");
        }
        return failure.toString();
    }
}
