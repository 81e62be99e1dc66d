import static org.junit.jupiter.api.Assertions.*;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.Collectors;
import org.insep.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;

@Timeout(300)
class LifecycleTest {
    @AfterEach
    void noChildIsLeft() throws Exception {
        System.clearProperty("insep.patience");
        System.clearProperty("insep.executable");
        Fixtures.eventually(() -> children().isEmpty());
    }

    private static List<ProcessHandle> children() {
        return ProcessHandle.current().children().collect(Collectors.toList());
    }

    /** A query that is under way when this returns, and does not end by itself. */
    private static final class Endless {
        final Monitor monitor = new Monitor();
        final CompletableFuture<Throwable> thrown = new CompletableFuture<>();
        final Thread thread;
        volatile boolean stillInterrupted;

        Endless(InseparabilityChecker checker) throws Exception {
            Snapshot graph = checker.load(Fixtures.noClique());
            thread = new Thread(() -> {
                try {
                    checker.query(graph, Fixtures.clique(), List.of(), Options.defaults().progressMonitor(monitor));
                } catch (RuntimeException e) {
                    stillInterrupted = Thread.interrupted();
                    thrown.complete(e);
                }
            });
            thread.start();
            monitor.working.await();
        }
    }

    /** A gateway that the checker does not own, with room for one job. */
    private static final class Running implements AutoCloseable {
        final Process process = new ProcessBuilder("insep", "serve", "--exit-with-stdin", "--max-jobs=1").start();
        final String line = new BufferedReader(new InputStreamReader(process.getInputStream())).readLine();
        final int port = Integer.parseInt(line.replaceAll(".*\"port\": (\\d+).*", "$1"));
        final String token = line.replaceAll(".*\"token\": \"(\\w+)\".*", "$1");

        Running() throws Exception {}

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    private static boolean hasRoom(InseparabilityChecker checker, OWLOntology ontology) {
        try {
            checker.load(ontology).close();
            return true;
        } catch (InsepException e) {
            assertEquals("CapacityError", e.type());
            return false;
        }
    }

    @Test
    void anInterruptFreesTheGateway() throws Exception {
        OWLOntology small = Fixtures.ontology("");
        try (Running gateway = new Running();
                InseparabilityChecker checker = GatewayChecker.withGateway(gateway.port, gateway.token)) {
            Endless query = new Endless(checker);
            assertFalse(hasRoom(checker, small));
            query.thread.interrupt();
            Fixtures.eventually(() -> hasRoom(checker, small));
            assertInstanceOf(ReasonerInterruptedException.class, query.thrown.get());
            assertTrue(query.stillInterrupted);
            List<String> events = query.monitor.events;
            assertEquals("Answering", events.get(0));
            assertEquals(events.size(), 2 * Collections.frequency(events, "stopped"));
        }
    }

    @Test
    void closingEndsTheWorkAndLeavesAnotherClientsGatewayRunning() throws Exception {
        OWLOntology small = Fixtures.ontology("");
        try (Running gateway = new Running();
                InseparabilityChecker other = GatewayChecker.withGateway(gateway.port, gateway.token)) {
            InseparabilityChecker checker = GatewayChecker.withGateway(gateway.port, gateway.token);
            Endless query = new Endless(checker);
            checker.close();
            assertEquals("The checker was closed.", query.thrown.get().getMessage());
            Fixtures.eventually(() -> hasRoom(other, small));
        }
    }

    @Test
    void aWrongTokenAndAnAbsentGatewayAreToldApart() throws Exception {
        int port;
        try (Running gateway = new Running();
                InseparabilityChecker checker = GatewayChecker.withGateway(gateway.port, "wrong")) {
            port = gateway.port;
            assertFailsWith("refused the token", checker);
        }
        assertFailsWith("is not running", GatewayChecker.withGateway(port, "any"));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aMissingOrBrokenPythonIsExplained(@TempDir Path folder) throws Exception {
        Path script = folder.resolve("my insep");
        System.setProperty("insep.executable", script.toString());
        assertFailsWith("Install the Python", new GatewayChecker());
        Files.writeString(script, "#!/bin/sh\necho 'No module named insep' >&2\nexit 7\n").toFile().setExecutable(true);
        assertFailsWith("status 7. It said:\nNo module named insep", new GatewayChecker());
        Files.writeString(script, "#!/bin/sh\nsleep 100\n");
        System.setProperty("insep.patience", "1");
        assertFailsWith("did not start a gateway within 1 s", new GatewayChecker());
    }

    @Test
    void aKilledGatewayEndsTheCallAndThoseAfterIt() throws Exception {
        try (InseparabilityChecker checker = new GatewayChecker()) {
            Endless query = new Endless(checker);
            children().get(0).destroyForcibly();
            Throwable thrown = query.thrown.get();
            assertInstanceOf(GatewayException.class, thrown);
            assertTrue(thrown.getMessage().contains("is gone"), thrown::getMessage);
            assertThrows(GatewayException.class, () -> checker.load(Fixtures.ontology("")));
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aFrozenGatewayIsGivenUp() throws Exception {
        System.setProperty("insep.patience", "3");
        try (Running gateway = new Running();
                InseparabilityChecker checker = GatewayChecker.withGateway(gateway.port, gateway.token)) {
            checker.version();
            new ProcessBuilder("sh", "-c", "kill -STOP " + gateway.process.pid()).start().waitFor();
            Throwable thrown = assertThrows(GatewayException.class, () -> checker.load(Fixtures.ontology("")));
            assertTrue(thrown.getMessage().contains("has not answered for 3 s"), thrown::getMessage);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aThousandRoundsDoNotGrowMemory() throws Exception {
        OWLOntology old = Fixtures.example("old.ofn");
        OWLOntology next = Fixtures.example("new.ofn");
        Options kb = Options.defaults().mode(Mode.KB);
        long[] warm = {};
        try (InseparabilityChecker checker = new GatewayChecker()) {
            for (int round = -100; round < 1000; round++) {
                warm = round == 0 ? kilobytes() : warm;
                assertEquals(Verdict.SEPARABLE, checker.check(old, next, kb).verdict());
            }

            long[] now = kilobytes();
            String growth = (now[0] - warm[0]) + " kB in Python, " + (now[1] - warm[1]) + " kB in Java";
            assertTrue(now[0] - warm[0] < 2000 && now[1] - warm[1] < 2000, growth);
        }
    }

    private static long[] kilobytes() throws Exception {
        String status = Files.readString(Path.of("/proc/" + children().get(0).pid() + "/status"));
        System.gc();
        long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        return new long[] {Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")), heap / 1024};
    }

    private static void assertFailsWith(String words, InseparabilityChecker checker) {
        String message = assertThrows(GatewayException.class, checker::version).getMessage();
        assertTrue(message.contains(words), message);
        checker.close();
    }
}
