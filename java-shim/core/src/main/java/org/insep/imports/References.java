package org.insep.imports;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;

/** From the references in catalogs and imports to URLs, and from {@code file:} URLs to files. */
public final class References {
    /** One letter is a drive, and {@code file:} may be followed by a relative path. */
    private static final Pattern ABSOLUTE = Pattern.compile("(?!file:)[A-Za-z][A-Za-z0-9+.-]+:.*");
    private static final Pattern ILLEGAL = Pattern.compile("[ \"<>^`{|}\\[\\]]|%(?!\\p{XDigit}{2})");

    private References() {}

    /** Makes a reference of a path as people write it, on Windows too. */
    public static String escape(String path) {
        if (ABSOLUTE.matcher(path).matches()) {
            return path;
        }
        String slashed = path.replace('\\', '/')
                .replaceFirst("^(?=[A-Za-z]:/)", "file:/")
                .replaceFirst("^file:/{4,}", "file://")
                .replaceFirst("^file:(?!/)", "");
        return ILLEGAL.matcher(slashed).replaceAll(found -> String.format("%%%02X", (int) found.group().charAt(0)));
    }

    /** The URL of a reference, or the reference itself if it or the base is not well formed. */
    public static String resolve(String reference, String base) {
        try {
            // URI would join a path straight to a bare host name.
            URI outer = new URI(escape(base).replaceFirst("^(\\w+://[^/]+)$", "$1/"));
            return outer.resolve(new URI(escape(reference))).toString();
        } catch (URISyntaxException e) {
            return reference;
        }
    }

    static boolean isRelative(String reference) {
        return !escape(reference).matches("[A-Za-z][A-Za-z0-9+.-]*:.*");
    }

    static Optional<File> file(String url) {
        try {
            URI uri = new URI(escape(url));
            if (!"file".equals(uri.getScheme())) {
                return Optional.empty();
            }
            String server = uri.getAuthority();
            if (server == null || server.equals("localhost")) {
                return Optional.of(new File(uri.getPath()));
            }
            String unc = (server.endsWith(":") ? "" : "//") + server + uri.getPath();
            return File.separatorChar == '\\' ? Optional.of(new File(unc)) : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
