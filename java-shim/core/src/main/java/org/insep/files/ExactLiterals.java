package org.insep.files;

import java.util.regex.Pattern;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLLiteral;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImpl;

/**
 * A factory that keeps a literal as written where OWL API's canonical form would change its meaning.
 * That reads any Boolean but "true" and "1" as false, accepts Java's numerals such as "1f", spells
 * an overflow "Infinity", and takes -0 for 0 in a set.
 */
final class ExactLiterals extends OWLDataFactoryImpl {
    private static final long serialVersionUID = 1L;
    private static final Pattern BOOLEAN = Pattern.compile("\\s*(true|false|1|0)\\s*");
    private static final Pattern INTEGER = Pattern.compile("\\s*[+-]?\\d+\\s*");
    private static final Pattern FLOATING = Pattern.compile("\\s*[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?\\s*");

    @Override
    public OWLLiteral getOWLLiteral(String lexical, OWLDatatype datatype) {
        return survives(lexical, datatype)
                ? super.getOWLLiteral(lexical, datatype)
                : new OWLLiteralImpl(lexical, "", datatype);
    }

    private static boolean survives(String lexical, OWLDatatype datatype) {
        if (datatype.isBoolean() || datatype.isInteger()) {
            return (datatype.isBoolean() ? BOOLEAN : INTEGER).matcher(lexical).matches();
        }
        if (!datatype.isFloat() && !datatype.isDouble()) {
            return true;
        }
        if (!FLOATING.matcher(lexical).matches()) {
            return false;
        }
        double number = datatype.isFloat() ? Float.parseFloat(lexical) : Double.parseDouble(lexical);
        return Double.isFinite(number) && Double.compare(number, -0.0) != 0;
    }
}
