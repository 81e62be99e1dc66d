package org.insep.files;

/** Why a document cannot be read or written, in words for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long line;

    Refusal(String message) {
        this(0, message);
    }

    Refusal(long line, String message) {
        super(message);
        this.line = line;
    }

    /** For an exception from OWL API, whose checks for null say little to the user. */
    static Refusal of(long line, Exception cause) {
        String message = cause.getMessage();
        boolean lacking = message == null || cause instanceof NullPointerException
                || message.contains("cannot be null");
        return new Refusal(line, lacking ? "an axiom or expression lacks one of its parts" : message);
    }

    /** The line at fault, or a number below 1 if it is not known. */
    public long line() {
        return line;
    }
}
