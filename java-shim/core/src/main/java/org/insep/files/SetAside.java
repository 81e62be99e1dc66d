package org.insep.files;

/** Triples that together would be one axiom, but have no meaning in OWL 2. */
public final class SetAside {
    /** As Turtle, in a form that does not depend on the syntax or the order of the file. */
    public final String text;
    public final String cause;
    /** The first line that has one of them, or 0 if that is not known. */
    public final int line;
    public final int count;

    SetAside(String text, String cause, int line, int count) {
        this.text = text;
        this.cause = cause;
        this.line = line;
        this.count = count;
    }
}
