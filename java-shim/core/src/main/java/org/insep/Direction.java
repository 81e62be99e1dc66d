package org.insep;

/** The answers that only one side gives. Left is the old version. */
public enum Direction {
    /** Only left gives them. */
    LOST,
    /** Only right gives them. */
    GAINED
}
