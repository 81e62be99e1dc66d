package org.insep.imports;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.insep.imports.Catalog.Entry;

/**
 * Looks an IRI up in the order of OASIS XML Catalogs 1.1, section 7.2.2, as {@code insep.io.catalog}
 * does. ROBOT knows only {@code uri} entries, and Protégé takes entries in the order of the file.
 */
final class Catalogs {
    final Set<String> warnings = new LinkedHashSet<>();
    private final Map<File, Catalog> read = new HashMap<>();
    private final boolean lastWins;

    Catalogs(boolean lastWins) {
        this.lastWins = lastWins;
    }

    Optional<String> resolve(String iri, List<File> files) {
        String name = Catalog.normal(iri);
        List<File> pending = new ArrayList<>(files);
        Set<File> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            File file = pending.remove(0);
            if (!seen.add(file)) {
                continue;
            }
            Catalog catalog = read.computeIfAbsent(file, Catalog::new);
            Optional<String> url = lookUp(name, catalog, file);
            if (url.isPresent()) {
                return url;
            }
            List<Entry> delegates = catalog.matching("delegateURI", name::startsWith);
            if (!delegates.isEmpty()) {
                pending.clear(); // A delegation is final.
            }
            pending.addAll(0, readable(delegates.isEmpty() ? catalog.all("nextCatalog") : delegates, file));
        }
        return Optional.empty();
    }

    private Optional<String> lookUp(String name, Catalog catalog, File file) {
        for (String kind : List.of("uri", "system")) {
            List<Entry> exact = catalog.matching(kind, name::equals);
            if (exact.isEmpty()) {
                continue;
            }
            String first = exact.get(0).url;
            String last = exact.get(exact.size() - 1).url;
            if (exact.stream().anyMatch(entry -> !entry.url.equals(first))) {
                warnings.add(file + " lists <" + name + "> more than once: Protégé and the insep command take "
                        + "the first entry (" + first + "), and ROBOT the last (" + last + ")");
            }
            return Optional.of(lastWins ? last : first);
        }
        return catalog.matching("rewriteURI", name::startsWith).stream()
                .map(entry -> entry.url + name.substring(entry.key.length()))
                .findFirst()
                .or(() -> catalog.matching("uriSuffix", name::endsWith).stream().map(entry -> entry.url).findFirst());
    }

    private List<File> readable(List<Entry> entries, File referrer) {
        List<File> files = new ArrayList<>();
        for (Entry entry : entries) {
            References.file(entry.url).filter(File::isFile).ifPresentOrElse(files::add, () -> warnings.add(referrer
                    + " refers to the catalog " + entry.url + ", which is not a local file; going on without it"));
        }
        return files;
    }
}
