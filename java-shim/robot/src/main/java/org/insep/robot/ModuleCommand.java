package org.insep.robot;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.cli.CommandLine;
import org.insep.InseparabilityChecker;
import org.insep.ModuleResult;
import org.insep.Options;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.IOHelper;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.AddOntologyAnnotation;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** {@code robot insep:module}. The module becomes the chain's ontology. */
public final class ModuleCommand extends InsepCommand {
    private static final IRI SOURCE = IRI.create("http://purl.org/dc/terms/source");
    private static final Set<String> KEPT = Set.of("license", "rights", "rightsHolder", "versionInfo");

    public ModuleCommand() {
        options.addOption("i", "input", true, "load the ontology from a file");
        options.addOption("I", "input-iri", true, "load the ontology from an IRI");
        options.addOption("k", "kind", true, "query (default), strong, depleting or locality");
        options.addOption(null, "ancestors", true, "if true, add the terms above the seeds");
        options.addOption("o", "output", true, "save the module to a file");
        options.addOption("O", "output-iri", true, "the IRI of the module (default: that of the input)");
    }

    @Override
    public String getName() {
        return "module";
    }

    @Override
    public String getDescription() {
        return "extract a minimal module that keeps all answers over some terms";
    }

    @Override
    public String getUsage() {
        return "robot insep:module --input <file> --term-file <file> --output <file>";
    }

    @Override
    void run(InseparabilityChecker checker, CommandState state, CommandLine line, IOHelper io) throws Exception {
        Options chosen = insepOptions(line, io);
        chosen = choice(line, "kind", ModuleResult.Kind.values()).map(chosen::kind).orElse(chosen);
        if (flag(line, "ancestors")) {
            chosen = chosen.ancestors();
        }
        OWLOntology input = input(state, line, io);
        ModuleResult result = checker.extractModule(input, chosen);
        showWarnings(result.warnings());
        IRI iri = CommandLineHelper.getOutputIRI(line);
        OWLOntology module = result.toOntology(
                OWLManager.createOWLOntologyManager(),
                iri == null ? input.getOntologyID().getOntologyIRI().orNull() : iri);
        keepProvenance(input, module);
        CommandLineHelper.maybeSaveOutput(line, module);
        state.setOntology(module);
    }

    /** The version and the licence of the input, as {@code insep module} writes them. */
    private static void keepProvenance(OWLOntology input, OWLOntology module) {
        OWLOntologyManager manager = module.getOWLOntologyManager();
        OWLDataFactory factory = manager.getOWLDataFactory();
        List<OWLAnnotation> header = new ArrayList<>(input.getAnnotations());
        header.removeIf(note -> !KEPT.contains(note.getProperty().getIRI().getShortForm()));
        IRI source = input.getOntologyID().getVersionIRI().or(input.getOntologyID().getOntologyIRI()).orNull();
        if (source != null) {
            header.add(factory.getOWLAnnotation(factory.getOWLAnnotationProperty(SOURCE), source));
        }
        header.forEach(note -> manager.applyChange(new AddOntologyAnnotation(module, note)));
    }

    private static OWLOntology input(CommandState state, CommandLine line, IOHelper io) throws IOException {
        List<String> files = CommandLineHelper.getOptionalValues(line, "input");
        if (state.getOntology() != null || files.size() != 1 || line.hasOption("input-iri")) {
            return CommandLineHelper.updateInputOntology(io, state, line).getOntology();
        }
        state.setOntologyPath(files.get(0));
        state.setCatalogPath(line.getOptionValue("catalog"));
        return Inputs.file(files.get(0), line.getOptionValue("catalog"), io);
    }
}
