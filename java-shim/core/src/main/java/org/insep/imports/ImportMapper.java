package org.insep.imports;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.GZipFileDocumentSource;
import org.semanticweb.owlapi.io.OWLOntologyDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderListener;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLRuntimeException;

/** Leads a manager to each import: through catalogs, or from the file that imports it. */
public final class ImportMapper {
    private static final Pattern OBO_HEADER_LINE = Pattern.compile("\\uFEFF?([\\w-]+:.*|!.*|)");
    private static final Pattern OBO_IMPORT = Pattern.compile("\\uFEFF?import:\\s*(.*?)\\s*(?:[!{].*)?");

    private final OWLOntologyManager manager;
    private final Catalogs catalogs;
    private final Optional<File> given;
    /** The documents that are being read, the outermost first. */
    private final List<String> reading = new ArrayList<>();
    /** For each document, the catalogs that apply to its imports. */
    private final Map<String, List<File>> catalogsOf = new HashMap<>();

    /**
     * @param catalog comes before those beside the files; may be null
     * @param lastWins whether, as in ROBOT, the last of several entries for a name counts
     * @param choice from an import and the document found for it, or null, to the document to read
     */
    public ImportMapper(OWLOntologyManager manager, File catalog, boolean lastWins, BinaryOperator<IRI> choice) {
        this.manager = manager;
        catalogs = new Catalogs(lastWins);
        given = Optional.ofNullable(catalog).map(File::getAbsoluteFile);
        manager.addOntologyLoaderListener(new Tracker());
        manager.getIRIMappers().add(iri -> reading.isEmpty()
                ? null
                : choice.apply(iri, find(iri, reading.get(reading.size() - 1)).orElse(null)));
    }

    /** A source that knows where its file is, also if that is gzipped. */
    public static OWLOntologyDocumentSource source(File file) {
        return isGzipped(file)
                ? new GZipFileDocumentSource(file, IRI.create(file), null, null)
                : new FileDocumentSource(file);
    }

    /**
     * Returns the warnings about a loaded ontology. OWL API asks for each name once, so it has read
     * the wrong file if two folders use the same relative name; that is an error.
     */
    public Set<String> verify(OWLOntology ontology) {
        for (OWLOntology part : ontology.getImportsClosure()) {
            String document = manager.getOntologyDocumentIRI(part).toString();
            for (OWLImportsDeclaration declaration : part.getImportsDeclarations()) {
                OWLOntology imported = manager.getImportedOntology(declaration);
                String written = written(declaration.getIRI(), document);
                if (imported == null || !References.isRelative(written)) {
                    continue;
                }
                Optional<File> wanted = find(declaration.getIRI(), document).flatMap(ImportMapper::file);
                Optional<File> taken = file(manager.getOntologyDocumentIRI(imported));
                if (wanted.isPresent() && !wanted.equals(taken)) {
                    throw new OWLRuntimeException(document + " imports " + wanted.get() + " as <" + written
                            + ">, but OWL API has taken " + manager.getOntologyDocumentIRI(imported)
                            + " for that name. Import it by an absolute IRI, or use the insep command");
                }
            }
        }
        return catalogs.warnings;
    }

    private Optional<IRI> find(IRI requested, String importer) {
        String written = written(requested, importer);
        String url = References.resolve(written, importer);
        return Stream.of(written, url, requested.toString())
                .distinct()
                .flatMap(name -> catalogs.resolve(name, catalogsOf.getOrDefault(importer, List.of())).stream())
                .findFirst()
                .or(() -> Optional.of(url).filter(any -> References.isRelative(written)))
                .map(found -> References.file(found).map(IRI::create).orElseGet(() -> IRI.create(found)));
    }

    /**
     * An import as its file has it. OWL API prefixes a relative one: in OWL/XML with the name of the
     * file, in OBO with the working directory, and elsewhere with {@code urn:absolute:}.
     */
    private static String written(IRI requested, String importer) {
        String iri = requested.toString().replaceFirst("^urn:absolute:", "");
        Optional<File> file = References.file(importer);
        if (file.isEmpty() || !iri.startsWith("file:")) {
            return iri;
        }
        if (iri.startsWith(importer) && !file(requested).filter(File::exists).isPresent()) {
            return iri.substring(importer.length());
        }
        return oboImports(file.get()).stream()
                .filter(path -> new File(path).toURI().toString().equals(iri))
                .findFirst()
                .orElse(iri);
    }

    private static List<String> oboImports(File file) {
        List<String> imports = new ArrayList<>();
        try (InputStream bytes = new FileInputStream(file);
                BufferedReader lines = new BufferedReader(new InputStreamReader(
                        isGzipped(file) ? new GZIPInputStream(bytes) : bytes, StandardCharsets.UTF_8))) {
            String line = lines.readLine();
            for (; line != null && OBO_HEADER_LINE.matcher(line.strip()).matches(); line = lines.readLine()) {
                Matcher clause = OBO_IMPORT.matcher(line.strip());
                if (clause.matches()) {
                    imports.add(clause.group(1));
                }
            }
        } catch (IOException e) {
            throw new OWLRuntimeException(file + " cannot be read: " + e.getMessage());
        }
        return imports;
    }

    private static Optional<File> file(IRI document) {
        return References.file(document.toString()).map(file -> file.toPath().normalize().toFile());
    }

    private static boolean isGzipped(File file) {
        return file.getName().matches("(?i).*\\.gz");
    }

    private final class Tracker implements OWLOntologyLoaderListener {
        private static final long serialVersionUID = 1L;

        @Override
        public void startedLoadingOntology(LoadingStartedEvent event) {
            List<File> files = new ArrayList<>();
            if (reading.isEmpty()) {
                given.ifPresent(files::add);
            } else {
                files.addAll(catalogsOf.get(reading.get(reading.size() - 1)));
            }
            file(event.getDocumentIRI())
                    .map(file -> new File(file.getParentFile(), "catalog-v001.xml"))
                    .filter(File::isFile)
                    .ifPresent(files::add);
            reading.add(event.getDocumentIRI().toString());
            catalogsOf.put(event.getDocumentIRI().toString(), files);
        }

        @Override
        public void finishedLoadingOntology(LoadingFinishedEvent event) {
            reading.remove(reading.size() - 1);
        }
    }
}
