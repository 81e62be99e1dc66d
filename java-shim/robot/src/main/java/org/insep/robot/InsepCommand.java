package org.insep.robot;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.insep.GatewayChecker;
import org.insep.InseparabilityChecker;
import org.insep.Mode;
import org.insep.Options;
import org.obolibrary.robot.Command;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.IOHelper;

/** What the commands share: ROBOT's common options, and those that choose terms and a mode. */
abstract class InsepCommand implements Command {
    private static final Set<String> REPEATABLE = Set.of("term", "term-file", "namespace", "individual",
            "rename", "renames", "prefix", "prefixes", "add-prefix", "add-prefixes");

    final org.apache.commons.cli.Options options = CommandLineHelper.getCommonOptions();

    InsepCommand() {
        options.addOption("t", "term", true, "a term of the signature: IRI, CURIE, local name or label");
        options.addOption("T", "term-file", true, "load terms of the signature from a file");
        options.addOption(null, "namespace", true, "use the terms whose IRIs start so");
        options.addOption(null, "ignore-missing-terms", true, "if true, go on without terms that are not found");
        options.addOption(null, "individual", true, "in kb mode, an individual to ask about");
        options.addOption(null, "no-individuals", true, "if true, kb mode counts yes/no queries only");
        options.addOption(null, "mode", true, "kb, terms, tbox or strong (default: tbox, and kb too if there is data)");
        options.addOption(null, "timeout", true, "the seconds to reason for, at most");
    }

    abstract void run(InseparabilityChecker checker, CommandState state, CommandLine line, IOHelper io)
            throws Exception;

    @Override
    public org.apache.commons.cli.Options getOptions() {
        return options;
    }

    @Override
    public void main(String[] arguments) {
        try {
            execute(null, arguments);
        } catch (Exception e) {
            CommandLineHelper.handleException(e);
        }
    }

    @Override
    public CommandState execute(CommandState previous, String[] arguments) throws Exception {
        CommandLine line = CommandLineHelper.getCommandLine(getUsage(), options, arguments);
        if (line == null) {
            return null;
        }
        warnOfSecondValues(line);
        CommandState state = previous == null ? new CommandState() : previous;
        try (InseparabilityChecker checker = new GatewayChecker()) {
            checker.version(); // A missing Python is better found before the ontologies are read.
            run(checker, state, line, CommandLineHelper.getIOHelper(line));
        }
        return state;
    }

    /** The parser keeps the first value of an option, and drops the others without a word. */
    private static void warnOfSecondValues(CommandLine line) {
        for (Option option : line.getOptions()) {
            String name = option.getLongOpt();
            if (option.hasArg() && name != null && !REPEATABLE.contains(name)
                    && !option.getValue().equals(line.getOptionValue(name))) {
                showWarnings(List.of("--" + name + " takes one value, so '" + option.getValue()
                        + "' is left out"));
            }
        }
    }

    /** ROBOT's own reader skips a term that it cannot read, and fewer terms can change a verdict. */
    static Options insepOptions(CommandLine line, IOHelper io) throws IOException {
        Options chosen = Options.defaults().prefixes(io.getPrefixes());
        if (line.hasOption("term")) {
            chosen = chosen.terms(CommandLineHelper.getOptionalValues(line, "term"));
        }
        for (String file : CommandLineHelper.getOptionalValues(line, "term-file")) {
            chosen = chosen.termFile(Path.of(file));
        }
        for (String namespace : CommandLineHelper.getOptionalValues(line, "namespace")) {
            chosen = chosen.namespace(namespace);
        }
        if (flag(line, "ignore-missing-terms")) {
            chosen = chosen.ignoreMissingTerms();
        }
        List<String> individuals = CommandLineHelper.getOptionalValues(line, "individual");
        if (flag(line, "no-individuals") && !individuals.isEmpty()) {
            throw new IllegalArgumentException("--no-individuals contradicts --individual");
        }
        if (flag(line, "no-individuals") || !individuals.isEmpty()) {
            chosen = chosen.individualNames(individuals);
        }
        if (line.hasOption("timeout")) {
            chosen = chosen.timeout(seconds(line.getOptionValue("timeout")));
        }
        return choice(line, "mode", Mode.values()).map(chosen::mode).orElse(chosen);
    }

    static boolean flag(CommandLine line, String name) {
        return CommandLineHelper.getBooleanValue(line, name, false);
    }

    static <E extends Enum<E>> Optional<E> choice(CommandLine line, String name, E[] allowed) {
        return Optional.ofNullable(line.getOptionValue(name)).map(value -> Stream.of(allowed)
                .filter(constant -> constant.name().equalsIgnoreCase(value)).findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--" + name + " must be one of "
                        + Stream.of(allowed).map(InsepCommand::word).collect(Collectors.joining(", "))
                        + ", not '" + value + "'")));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** ROBOT's log hides warnings unless asked. */
    static void showWarnings(Collection<String> warnings) {
        warnings.forEach(text -> System.err.println("insep: warning: " + text.replaceAll("\\p{Cc}", "?")));
    }

    private static Duration seconds(String value) {
        if (!value.matches("\\d{1,9}(\\.\\d{1,9})?")) {
            throw new IllegalArgumentException("--timeout must be a number of seconds, not '" + value + "'");
        }
        return Duration.parse("PT" + value + "S");
    }
}
