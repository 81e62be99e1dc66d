package org.insep;

/** The data over which answers are compared. */
public enum Mode {
    /** The ontologies' own data. */
    KB,
    /** All data in the signature; the ontologies' assertions are set aside. */
    TBOX,
    /** All data and all added DL-Lite axioms in the signature. */
    STRONG,
    /** One assertion of one term of the signature, each by itself. {@link #TBOX} implies it. */
    TERMS
}
