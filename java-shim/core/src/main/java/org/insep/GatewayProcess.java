package org.insep;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A child {@code insep serve}. It exits when its standard input ends, so also if the host dies. */
final class GatewayProcess implements AutoCloseable {
    private static final int ERRORS_KEPT = 2000;
    private static final String ADVICE = "Install the Python package insep: with Python 3.11 or later, "
            + "`pip install` its wheel or its source folder. If `insep` is then not on PATH, give its full "
            + "path in the environment variable INSEP_EXECUTABLE or the system property insep.executable.";

    private final Process process;
    private final StringBuffer errors = new StringBuffer();
    private final Thread errorReader;
    private int port;
    private String token;

    private GatewayProcess(Process process) {
        this.process = process;
        errorReader = GatewayClient.daemon(this::keepLastErrors);
        errorReader.start();
    }

    static GatewayProcess start(String executable, Duration patience) {
        GatewayProcess child;
        try {
            child = new GatewayProcess(
                    new ProcessBuilder(executable, "serve", "--exit-with-stdin").start());
        } catch (IOException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new GatewayException(
                    "`" + executable + "` could not be run (" + cause.getMessage() + "). " + ADVICE, e);
        }
        try {
            child.awaitAddress(executable, patience);
            return child;
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
    }

    int port() {
        return port;
    }

    String token() {
        return token;
    }

    /** Sentences on how the process ended and what it last printed, as far as there is any. */
    String obituary() {
        try {
            if (process.waitFor(500, TimeUnit.MILLISECONDS)) {
                errorReader.join(500);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String said = errors.toString().strip();
        return (process.isAlive() ? "" : " It exited with status " + process.exitValue() + ".")
                + (said.isEmpty() ? "" : " It said:\n" + said + "\n");
    }

    /** The gateway keeps nothing on disk, so there is nothing for it to finish. */
    @Override
    public void close() {
        // On Windows, and behind a wrapper script, Python is a child of the process.
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
    }

    private void awaitAddress(String executable, Duration patience) {
        FutureTask<Boolean> reading = new FutureTask<>(this::readAddress);
        GatewayClient.daemon(reading).start();
        String problem = "did not start a gateway";
        try {
            if (reading.get(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            throw GatewayClient.interrupted();
        } catch (TimeoutException e) {
            problem += " within " + patience.toSeconds() + " s";
        } catch (ExecutionException e) {
            problem += " (" + e.getCause() + ")";
        }
        throw new GatewayException(
                "`" + executable + " serve` " + problem + "." + obituary() + " " + ADVICE, null);
    }

    /** A wrapper script may print lines of its own first. No line is ever shown: see the token. */
    private boolean readAddress() throws IOException {
        BufferedReader output = new BufferedReader(
                new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("{\"port\":")) {
                try {
                    JsonObject address = JsonParser.parseString(line).getAsJsonObject();
                    port = address.get("port").getAsInt();
                    token = Json.text(address, "token").orElse(null);
                    return token != null;
                } catch (JsonParseException | NumberFormatException e) {
                    return false;
                }
            }
        }
        return false;
    }

    private void keepLastErrors() {
        try (Reader stream = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
            char[] chunk = new char[ERRORS_KEPT];
            for (int size = stream.read(chunk); size >= 0; size = stream.read(chunk)) {
                errors.append(chunk, 0, size).delete(0, Math.max(0, errors.length() - ERRORS_KEPT));
            }
        } catch (IOException e) {
            // Destroying the process closes the stream.
        }
    }
}
