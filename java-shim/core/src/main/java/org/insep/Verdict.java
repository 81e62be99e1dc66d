package org.insep;

/** Whether two ontologies give the same answers. */
public enum Verdict {
    /** Proved: they do. */
    INSEPARABLE,
    /** Some query tells them apart. */
    SEPARABLE,
    /** No difference was found, and there is no proof that none exists. */
    UNKNOWN
}
