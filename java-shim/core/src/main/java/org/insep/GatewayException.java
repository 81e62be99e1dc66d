package org.insep;

/** The Python side is missing, has died, does not answer, or does not accept this client. */
public final class GatewayException extends InsepException {
    private static final long serialVersionUID = 1;

    GatewayException(String message, Throwable cause) {
        super("GatewayError", message, cause);
    }
}
