package org.insep.robot;

import org.insep.CheckResult;
import org.insep.Format;
import org.insep.InseparabilityChecker;
import org.insep.Options;
import org.semanticweb.owlapi.model.OWLOntology;

/** {@code robot insep:diff}. */
public final class DiffCommand extends ComparisonCommand {
    public DiffCommand() {
        super(Format.values());
    }

    @Override
    public String getName() {
        return "diff";
    }

    @Override
    public String getDescription() {
        return "list the terms that lost or gained answers, by cause";
    }

    @Override
    CheckResult compare(InseparabilityChecker checker, OWLOntology left, OWLOntology right, Options chosen) {
        return checker.diff(left, right, chosen);
    }
}
