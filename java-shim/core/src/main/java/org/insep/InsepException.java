package org.insep;

import org.semanticweb.owlapi.model.OWLRuntimeException;

/** Anything insep refuses or fails to do. The message is written for the user. */
public class InsepException extends OWLRuntimeException {
    private static final long serialVersionUID = 1;

    private final String type;

    InsepException(String type, String message, Throwable cause) {
        super(message, cause);
        this.type = type;
    }

    /** The name of the error, such as {@code TermError} or {@code CapacityError}. */
    public String type() {
        return type;
    }
}
