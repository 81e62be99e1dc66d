package org.insep;

/** All classes and object properties of both sides, of one, or of either. */
public enum Scope {
    SHARED,
    LEFT,
    RIGHT,
    ALL
}
