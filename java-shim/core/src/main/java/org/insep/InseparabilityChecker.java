package org.insep;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.modularity.OntologySegmenter;

/**
 * insep for OWL API programs. Get one from {@link java.util.ServiceLoader} or
 * {@link GatewayChecker}, share it between threads, and close it.
 *
 * <p>An ontology counts with its imports closure and unsaved edits. Each task takes either
 * {@link OWLOntology} objects, which it loads and releases, or {@link Snapshot}s.
 *
 * <p>Bad input throws {@link InsepException}, and trouble with the Python side
 * {@link GatewayException}. Interrupting the calling thread cancels the task, which throws OWL
 * API's {@code ReasonerInterruptedException} and leaves the thread's interrupt status set.
 */
public interface InseparabilityChecker extends AutoCloseable {
    /** The version of the Python side. Asking for it tests the connection. */
    String version();

    /** Sends an ontology once, for use in many tasks. */
    Snapshot load(OWLOntology ontology, Options options);

    /** Do the two give the same answers to every conjunctive query over the signature? */
    CheckResult check(Snapshot left, Snapshot right, Options options);

    /** Which terms lost or gained answers from left (old) to right (new), and why? */
    DiffResult diff(Snapshot left, Snapshot right, Options options);

    /** Does importing it leave all answers over the signature as they are? Inseparable: it does. */
    CheckResult safeImport(Snapshot ontology, Options options);

    /** A subset of the ontology that is inseparable from it over the signature. */
    ModuleResult extractModule(Snapshot ontology, Options options);

    /**
     * A knowledge base without the signature's classes, object properties and individuals that
     * gives the same answers over all other names.
     */
    ConstructionResult forget(Snapshot ontology, Options options);

    /** Would {@link #forget} be right to return the candidate? */
    VerificationResult verifyForgetting(Snapshot ontology, Snapshot candidate, Options options);

    /**
     * A universal solution: it gives the answers of source and mapping together, over the
     * signature, or without one over what the mapping maps to.
     */
    ConstructionResult exchange(Snapshot source, Snapshot mapping, Options options);

    /** Is the candidate a universal solution? */
    VerificationResult verifyExchange(Snapshot source, Snapshot mapping, Snapshot candidate, Options options);

    /**
     * The certain answers to a SPARQL query, with some axioms added. In tbox mode the ontology's
     * own assertions are set aside first, which replays a witness.
     */
    QueryResult query(Snapshot ontology, String sparql, Collection<? extends OWLAxiom> added, Options options);

    /** Does an ASK query have a match in every finite model? */
    EntailsResult entails(Snapshot ontology, String sparql, Options options);

    /** Ends all work, frees all snapshots, and stops the gateway if this checker started it. */
    @Override
    void close();

    default Snapshot load(OWLOntology ontology) {
        return load(ontology, Options.defaults());
    }

    default CheckResult check(OWLOntology left, OWLOntology right) {
        return check(left, right, Options.defaults());
    }

    default CheckResult check(OWLOntology left, OWLOntology right, Set<? extends OWLEntity> signature) {
        return check(left, right, Options.defaults().signature(signature));
    }

    default CheckResult check(OWLOntology left, OWLOntology right, Options options) {
        try (Snapshot first = load(left, options.brief()); Snapshot second = load(right, options.brief())) {
            return check(first, second, options);
        }
    }

    default DiffResult diff(OWLOntology left, OWLOntology right, Options options) {
        try (Snapshot first = load(left, options); Snapshot second = load(right, options)) {
            return diff(first, second, options);
        }
    }

    default CheckResult safeImport(OWLOntology ontology, Options options) {
        try (Snapshot snapshot = load(ontology, options.brief())) {
            return safeImport(snapshot, options);
        }
    }

    default ModuleResult extractModule(OWLOntology ontology, Options options) {
        try (Snapshot snapshot = load(ontology, options.brief())) {
            return extractModule(snapshot, options);
        }
    }

    /** {@link #extractModule} through OWL API's interface, on the ontology as it is at each call. */
    default OntologySegmenter segmenter(OWLOntology ontology, Options options) {
        return new Segmenter(ontology, options, chosen -> extractModule(ontology, chosen));
    }

    /** For many modules of one ontology. It works until the snapshot is closed. */
    default OntologySegmenter segmenter(Snapshot ontology, Options options) {
        return new Segmenter(ontology.ontology(), options, chosen -> extractModule(ontology, chosen));
    }

    default ConstructionResult forget(OWLOntology ontology, Options options) {
        try (Snapshot snapshot = load(ontology, options.brief())) {
            return forget(snapshot, options);
        }
    }

    default VerificationResult verifyForgetting(OWLOntology ontology, OWLOntology candidate, Options options) {
        try (Snapshot first = load(ontology, options.brief()); Snapshot second = load(candidate, options.brief())) {
            return verifyForgetting(first, second, options);
        }
    }

    default ConstructionResult exchange(OWLOntology source, OWLOntology mapping, Options options) {
        try (Snapshot first = load(source, options.brief()); Snapshot second = load(mapping, options.brief())) {
            return exchange(first, second, options);
        }
    }

    default VerificationResult verifyExchange(
            OWLOntology source, OWLOntology mapping, OWLOntology candidate, Options options) {
        try (Snapshot first = load(source, options.brief());
                Snapshot second = load(mapping, options.brief());
                Snapshot third = load(candidate, options.brief())) {
            return verifyExchange(first, second, third, options);
        }
    }

    default QueryResult query(OWLOntology ontology, String sparql, Options options) {
        return query(ontology, sparql, List.of(), options);
    }

    default QueryResult query(
            OWLOntology ontology, String sparql, Collection<? extends OWLAxiom> added, Options options) {
        try (Snapshot snapshot = load(ontology, options.brief())) {
            return query(snapshot, sparql, added, options);
        }
    }

    default EntailsResult entails(OWLOntology ontology, String sparql, Options options) {
        try (Snapshot snapshot = load(ontology, options.brief())) {
            return entails(snapshot, sparql, options);
        }
    }
}
