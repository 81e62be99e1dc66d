package org.insep.robot;

import org.insep.CheckResult;
import org.insep.Format;
import org.insep.InseparabilityChecker;
import org.insep.Options;
import org.semanticweb.owlapi.model.OWLOntology;

/** {@code robot insep:check}. */
public final class CheckCommand extends ComparisonCommand {
    public CheckCommand() {
        super(Format.TEXT, Format.JSON);
    }

    @Override
    public String getName() {
        return "check";
    }

    @Override
    public String getDescription() {
        return "decide whether two ontologies give the same answers to all queries";
    }

    @Override
    CheckResult compare(InseparabilityChecker checker, OWLOntology left, OWLOntology right, Options chosen) {
        return checker.check(left, right, chosen);
    }
}
