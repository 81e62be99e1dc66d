/**
 * insep for OWL API 4.5 and 5; start at {@link org.insep.InseparabilityChecker}. There is no
 * reasoning here: the classes translate arguments for insep's Python side, and its results back.
 */
package org.insep;
