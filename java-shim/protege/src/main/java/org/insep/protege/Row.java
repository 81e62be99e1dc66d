package org.insep.protege;

import java.util.List;
import java.util.Optional;
import javax.swing.tree.DefaultMutableTreeNode;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;

/** A line of the result: a caption, then text and OWL objects for Protégé to render. */
@SuppressWarnings("serial")
final class Row extends DefaultMutableTreeNode {
    final String caption;
    final List<Object> parts;
    boolean folded;

    Row(String caption, Object... parts) {
        this.caption = caption;
        this.parts = List.of(parts);
    }

    Row addRow(String text, Object... content) {
        Row child = new Row(text, content);
        add(child);
        return child;
    }

    /** Keeps it closed until the user opens it. */
    Row fold() {
        folded = true;
        return this;
    }

    void addEach(String text, Iterable<? extends OWLObject> objects) {
        objects.forEach(object -> addRow(text, object));
    }

    /** What a click selects: the entity, or the one that the axiom is about. */
    Optional<OWLEntity> entity() {
        return parts.stream().filter(OWLObject.class::isInstance).map(part -> subject((OWLObject) part))
                .flatMap(subject -> subject.getSignature().stream().sorted()).findFirst();
    }

    private static OWLObject subject(OWLObject object) {
        if (object instanceof OWLSubClassOfAxiom) {
            return ((OWLSubClassOfAxiom) object).getSubClass();
        }
        return object instanceof OWLClassAssertionAxiom ? ((OWLClassAssertionAxiom) object).getClassExpression() : object;
    }
}
