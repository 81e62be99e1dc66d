package org.insep.files;

import java.util.List;

/** A file whose meaning depends on what the files beside it declare. */
public interface Source {
    /** The imports, which are never followed here. */
    List<String> imports();

    /** The ontology IRI and version IRI, if known yet. */
    List<String> names();

    /** True only if the two vocabularies give the same translation. */
    boolean readsAlike(Vocabulary first, Vocabulary second);

    Translation translate(Vocabulary vocabulary);
}
