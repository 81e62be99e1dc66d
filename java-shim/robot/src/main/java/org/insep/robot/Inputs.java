package org.insep.robot;

import java.io.File;
import java.io.IOException;
import org.insep.imports.ImportMapper;
import org.obolibrary.robot.IOHelper;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** Has ROBOT read an ontology. A file gets the imports that the insep command would find. */
final class Inputs {
    private Inputs() {}

    static OWLOntology file(String path, String catalog, IOHelper io) throws IOException {
        File file = new File(path);
        if (!file.isFile()) {
            throw new IOException(path + ": there is no such file");
        }
        // ROBOT converts these to RDF first, in a manager of its own.
        if (path.matches("(?i).*\\.(ya?ml|js|json|jsonld)")) {
            return io.loadOntology(file, catalogFile(catalog));
        }
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // The last entry for a name counts, as it does for the other side if that is the chain's.
        ImportMapper mapper = new ImportMapper(manager, catalogFile(catalog), true, (iri, found) -> found);
        try {
            OWLOntology ontology = io.loadOntology(manager, ImportMapper.source(file));
            InsepCommand.showWarnings(mapper.verify(ontology));
            return ontology;
        } catch (OWLOntologyCreationException e) {
            throw new IOException(path + ": ROBOT cannot read it as an ontology; -vvv says why", e);
        }
    }

    static OWLOntology iri(String iri, String catalog, IOHelper io) throws IOException {
        catalogFile(catalog);
        return io.loadOntology(IRI.create(iri), catalog);
    }

    private static File catalogFile(String catalog) throws IOException {
        if (catalog != null && !new File(catalog).isFile()) {
            throw new IOException(catalog + ": there is no such catalog");
        }
        return catalog == null ? null : new File(catalog);
    }
}
