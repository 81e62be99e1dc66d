package org.insep.protege;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.insep.imports.ImportMapper;
import org.protege.editor.owl.model.OWLModelManager;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.io.RDFParserMetaData;
import org.semanticweb.owlapi.io.UnparsableOntologyException;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.MissingImportHandlingStrategy;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.model.parameters.OntologyCopy;

/**
 * A file, read apart from Protégé's ontologies since it may have the same name as one of them.
 * Its imports come from catalogs or relative paths, or else from where Protégé found them. None is
 * downloaded: one that Protégé has downloaded is copied.
 */
final class SavedOntology {
    private static final IRI NOWHERE = IRI.create("file:/no/local/copy/of/this/import");
    /** It downloads any context that a file names. */
    private static final String JSON_LD = "org.semanticweb.owlapi.rio.RioJsonLDParserFactory";

    private final File file;
    private final Map<IRI, IRI> documents = new HashMap<>();
    private final List<OWLOntology> downloaded = new ArrayList<>();

    /** Call this on Swing's thread, and {@link #read} on any. */
    SavedOntology(File file, OWLModelManager model) {
        this.file = file;
        OWLOntologyManager manager = model.getOWLOntologyManager();
        for (OWLOntology open : model.getOntologies()) {
            for (OWLImportsDeclaration declaration : open.getImportsDeclarations()) {
                OWLOntology imported = manager.getImportedOntology(declaration);
                if (imported == null || imported == model.getActiveOntology()) {
                    continue;
                }
                IRI document = manager.getOntologyDocumentIRI(imported);
                documents.put(declaration.getIRI(), document);
                if (!isLocal(document) && !downloaded.contains(imported)) {
                    downloaded.add(imported);
                }
            }
        }
    }

    OWLOntology read(Consumer<String> warnings) {
        if (!file.isFile()) {
            throw new Problem(file + ": there is no such file.");
        }
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        String name = file.getName().toLowerCase(Locale.ROOT);
        OWLOntologyLoaderConfiguration configuration = new OWLOntologyLoaderConfiguration()
                .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT)
                .setBannedParsers(name.contains(".json") ? "" : JSON_LD);
        ImportMapper mapper = new ImportMapper(manager, null, false, this::document);
        try {
            for (OWLOntology imported : downloaded) {
                manager.copyOntology(imported, OntologyCopy.DEEP);
            }
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(ImportMapper.source(file), configuration);
            mapper.verify(ontology).forEach(warnings);
            inspect(ontology, manager.getOntologyFormat(ontology), warnings);
            return ontology;
        } catch (UnparsableOntologyException e) {
            throw new Problem(file + " is in no syntax that Protégé reads. `insep check` says where it goes wrong.");
        } catch (OWLOntologyCreationException | OWLRuntimeException e) {
            throw new Problem(file + " cannot be read: " + e.getMessage());
        }
    }

    /** OWL API tries one syntax after another, and some of them make an ontology of any text. */
    private void inspect(OWLOntology ontology, OWLDocumentFormat format, Consumer<String> warnings) {
        boolean nothing = ontology.isEmpty() && ontology.getImportsDeclarations().isEmpty();
        boolean dubious = format instanceof OBODocumentFormat && ontology.getLogicalAxiomCount() == 0;
        if (dubious || (nothing && ontology.isAnonymous())) {
            throw new Problem(file + " has no axiom that could be read. It may be empty or cut short.");
        }
        if (format.getOntologyLoaderMetaData() instanceof RDFParserMetaData) {
            int left = ((RDFParserMetaData) format.getOntologyLoaderMetaData()).getUnparsedTriples().size();
            if (left > 0) {
                warnings.accept(file.getName() + ": " + left + " of its triples make no axiom, and were left out");
            }
        }
    }

    private IRI document(IRI iri, IRI found) {
        // OWL API does not open the document of an ontology that its manager already has.
        return found != null && isLocal(found) ? found : documents.getOrDefault(iri, isLocal(iri) ? iri : NOWHERE);
    }

    private static boolean isLocal(IRI document) {
        return "file".equals(document.getScheme());
    }
}
