/**
 * Finds imports for the ROBOT and Protégé plugins by the rules of insep's Python package. Not an
 * API for other Java programs.
 */
package org.insep.imports;
