package org.insep;

import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLLiteral;

/** Literals as results write them: in functional syntax, with full IRIs. */
final class Literals {
    private Literals() {
    }

    /** No IRI and no variable starts so. */
    static boolean isLiteral(String text) {
        return text.startsWith("\"");
    }

    static OWLLiteral read(String text, OWLDataFactory factory) {
        StringBuilder lexical = new StringBuilder();
        int at = 1;
        for (; text.charAt(at) != '"'; at++) {
            lexical.append(text.charAt(text.charAt(at) == '\\' ? ++at : at));
        }
        String rest = text.substring(at + 1);
        if (rest.startsWith("^^<")) {
            IRI datatype = IRI.create(rest.substring(3, rest.length() - 1));
            return factory.getOWLLiteral(lexical.toString(), factory.getOWLDatatype(datatype));
        }
        return rest.isEmpty()
                ? factory.getOWLLiteral(lexical.toString())
                : factory.getOWLLiteral(lexical.toString(), rest.substring(1));
    }
}
