package org.insep;

/** The differences that fail a gate. */
public enum FailOn {
    ANY,
    LOST,
    GAINED,
    /** What {@link Breakage} lists. */
    BREAKING,
    NONE
}
