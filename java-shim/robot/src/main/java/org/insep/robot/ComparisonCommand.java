package org.insep.robot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.insep.CheckResult;
import org.insep.FailOn;
import org.insep.Format;
import org.insep.InseparabilityChecker;
import org.insep.Options;
import org.insep.Scope;
import org.insep.Verdict;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.IOHelper;
import org.semanticweb.owlapi.model.OWLOntology;

/** Reports on two ontologies and may fail the build. The chain's ontology passes through. */
abstract class ComparisonCommand extends InsepCommand {
    private static final Map<String, Format> EXTENSIONS =
            Map.of("json", Format.JSON, "md", Format.MARKDOWN, "html", Format.HTML, "htm", Format.HTML);

    private final Format[] formats;

    ComparisonCommand(Format... formats) {
        this.formats = formats;
        for (String side : List.of("left", "right")) {
            String letter = side.substring(0, 1);
            options.addOption(letter, side, true, "load the " + side + " ontology from a file");
            options.addOption(letter.toUpperCase(Locale.ROOT), side + "-iri", true, "load it from an IRI");
            options.addOption(null, side + "-catalog", true, "the catalog of the " + side + " ontology");
        }
        options.addOption(null, "signature", true, "shared (default), left, right or all");
        options.addOption(null, "fail-on", true, "what fails the build: any (default), lost, gained, breaking, none");
        options.addOption(null, "rename", true, "OLD=NEW: rewrite a term or namespace of the left ontology");
        options.addOption(null, "renames", true, "load such pairs from a file: SSSOM, or two columns");
        options.addOption(null, "allow-unknown", true, "if true, the verdict unknown does not fail the build");
        options.addOption("f", "format", true, "the form of the report (default: by extension, else text)");
        options.addOption("o", "output", true, "save the report to a file");
    }

    abstract CheckResult compare(InseparabilityChecker checker, OWLOntology left, OWLOntology right, Options chosen);

    @Override
    public String getUsage() {
        return "robot insep:" + getName() + " --left <old> --right <new> [--output <report>]";
    }

    @Override
    void run(InseparabilityChecker checker, CommandState state, CommandLine line, IOHelper io) throws Exception {
        FailOn failOn = choice(line, "fail-on", FailOn.values()).orElse(FailOn.ANY);
        boolean allowUnknown = flag(line, "allow-unknown");
        Path output = line.hasOption("output") ? Path.of(line.getOptionValue("output")).toAbsolutePath() : null;
        if (output != null && (Files.isDirectory(output) || !Files.isDirectory(output.getParent()))) {
            throw new IOException(output + ": cannot be written: it is a folder, or its folder is missing");
        }
        Format format = choice(line, "format", formats).orElse(formatOf(output));
        Options chosen = insepOptions(line, io).reports(format).failOn(failOn)
                .renames(CommandLineHelper.getOptionalValues(line, "rename"));
        for (String file : CommandLineHelper.getOptionalValues(line, "renames")) {
            chosen = chosen.renameFile(Path.of(file));
        }
        chosen = choice(line, "signature", Scope.values()).map(chosen::scope).orElse(chosen);
        int named = (names(line, "left") ? 1 : 0) + (names(line, "right") ? 1 : 0);
        if (named < (state.getOntology() == null ? 2 : 1)) {
            throw new IllegalArgumentException(
                    "give --left and --right; the ontology of a previous command can stand for one of them");
        }
        CheckResult result = compare(checker, side("left", state, line, io), side("right", state, line, io), chosen);
        showWarnings(result.warnings());
        write(result.report(format).getBytes(StandardCharsets.UTF_8), output);
        enforce(result, failOn, allowUnknown, output);
    }

    private void enforce(CheckResult result, FailOn failOn, boolean allowUnknown, Path report) throws Exception {
        Verdict verdict = result.verdictOn(failOn);
        String outcome = failOn == FailOn.BREAKING
                ? (verdict == Verdict.SEPARABLE ? "the release is breaking: " : "the release may be breaking: ")
                        + String.join("; ", result.breakage().orElseThrow().reasons())
                : "the verdict" + (failOn == FailOn.ANY ? "" : " on " + word(failOn) + " answers") + " is " + word(verdict);
        String start = "insep:" + getName() + ": " + outcome + (report == null ? "" : "; see " + report);
        if (verdict == Verdict.SEPARABLE) {
            throw new Exception(start + " (--fail-on none goes on)");
        }
        if (verdict == Verdict.UNKNOWN && !allowUnknown) {
            throw new Exception(start + " (--allow-unknown true goes on)");
        }
    }

    private Format formatOf(Path output) {
        String extension = String.valueOf(output).replaceAll("(?s).*\\.", "").toLowerCase(Locale.ROOT);
        Format format = EXTENSIONS.getOrDefault(extension, Format.TEXT);
        return List.of(formats).contains(format) ? format : Format.TEXT;
    }

    private static boolean names(CommandLine line, String side) {
        if (line.hasOption(side) && line.hasOption(side + "-iri")) {
            throw new IllegalArgumentException("give --" + side + " or --" + side + "-iri, not both");
        }
        return line.hasOption(side) || line.hasOption(side + "-iri");
    }

    private static OWLOntology side(String side, CommandState state, CommandLine line, IOHelper io) throws IOException {
        String catalog = line.getOptionValue(side + "-catalog", line.getOptionValue("catalog"));
        if (line.hasOption(side + "-iri")) {
            return Inputs.iri(line.getOptionValue(side + "-iri"), catalog, io);
        }
        return line.hasOption(side) ? Inputs.file(line.getOptionValue(side), catalog, io) : state.getOntology();
    }

    private static void write(byte[] report, Path output) throws IOException {
        if (output == null) {
            System.out.write(report);
            System.out.flush();
        } else if (Files.exists(output) && !Files.isRegularFile(output)) {
            Files.write(output, report); // A device or a pipe must not be replaced.
        } else {
            Path target = Files.exists(output) ? output.toRealPath() : output;
            Path partial = target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
            try {
                Files.move(Files.write(partial, report), target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
    }
}
