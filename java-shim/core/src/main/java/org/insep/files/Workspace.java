package org.insep.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/** One empty ontology to parse into, in a manager that notes imports and can load nothing. */
final class Workspace {
    final Set<String> imports = new TreeSet<>();
    final OWLOntologyManagerImpl manager = new Manager(imports);
    final OWLOntology ontology = newOntology(manager);

    static OWLDataFactory newFactory() {
        return new ExactLiterals();
    }

    void setFormat(OWLDocumentFormat format) {
        manager.setOntologyFormat(ontology, format);
    }

    /** What a parser of OWL/XML or Manchester syntax has put into the ontology. */
    Translation translation(boolean annotations, List<String> warnings) {
        for (OWLDifferentIndividualsAxiom axiom : ontology.getAxioms(AxiomType.DIFFERENT_INDIVIDUALS)) {
            if (axiom.getIndividuals().size() == 1) {
                throw new Refusal("DifferentIndividuals needs two distinct individuals, but has only "
                        + axiom.getIndividuals().iterator().next());
            }
        }
        List<OWLAxiom> axioms = new ArrayList<>(ontology.getAxioms());
        return new Translation(ontology, imports, axioms, annotations, warnings);
    }

    private static OWLOntology newOntology(OWLOntologyManagerImpl manager) {
        try {
            return manager.createOntology();
        } catch (OWLOntologyCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class Manager extends OWLOntologyManagerImpl {
        private static final long serialVersionUID = 1L;

        private final transient Set<String> imports;

        Manager(Set<String> imports) {
            super(newFactory(), new NoOpReadWriteLock());
            this.imports = imports;
            getOntologyFactories().add(new OWLOntologyFactoryImpl(OWLOntologyImpl::new));
        }

        @Override
        public void makeLoadImportRequest(
                OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {
            imports.add(declaration.getIRI().toString());
        }

        /** The Manchester parser expects every import to be there. */
        @Override
        public OWLOntology getImportedOntology(OWLImportsDeclaration declaration) {
            return newOntology(this);
        }
    }
}
