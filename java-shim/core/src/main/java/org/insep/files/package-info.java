/**
 * Reads and writes ontology files for insep's Python package, which calls {@link
 * org.insep.files.Jobs} through JPype. Not an API for Java programs: it needs OWL API 4.5 and the
 * other jars that the Python package bundles.
 */
package org.insep.files;
