package org.insep;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import py4j.CallbackClient;
import py4j.Gateway;
import py4j.Protocol;

/**
 * One session with a gateway. A py4j call can be neither interrupted nor timed out while it
 * writes, so each runs on another thread, for which the caller waits.
 */
final class GatewayClient implements AutoCloseable {
    private static final int PROTOCOL = 1;
    private static final double POLL_SECONDS = 0.1;
    /** py4j logs every payload. The jar has its own copy of py4j, so the host's is not silenced. */
    private static final Logger PY4J_LOG = Logger.getLogger(Gateway.class.getPackageName());

    /** What the gateway allows. docs/gateway.md describes the JSON. */
    interface EntryPoints {
        String hello(String request);

        String load(String request, String payload);

        String start(String request);

        String poll(String request);

        String cancel(String request);

        String release(String request);
    }

    private final Sockets sockets = new Sockets();
    private final ExecutorService threads = Executors.newCachedThreadPool(GatewayClient::daemon);
    private final AtomicLong jobs = new AtomicLong();
    private final AtomicReference<String> failure = new AtomicReference<>();
    private final Supplier<String> obituary;
    private final Duration patience;
    private final String place;
    private final CallbackClient connections;
    private final EntryPoints gateway;
    private String session;
    private String version;

    private GatewayClient(int port, String token, Duration patience, Supplier<String> obituary) {
        this.patience = patience;
        this.obituary = obituary;
        place = "The insep gateway on port " + port;
        PY4J_LOG.setLevel(Level.OFF);
        InetAddress loopback = new InetSocketAddress("127.0.0.1", port).getAddress();
        // With no idle time set, py4j starts no thread and keeps its connections, as a session needs.
        connections = new CallbackClient(port, loopback, token, 0, TimeUnit.SECONDS, sockets, false, 0);
        // py4j would take the context class loader, which under OSGi and ROBOT cannot see us.
        gateway = (EntryPoints) new Gateway(null, connections).createProxy(
                EntryPoints.class.getClassLoader(),
                new Class<?>[] {EntryPoints.class},
                Protocol.ENTRY_POINT_OBJECT_ID);
    }

    static GatewayClient connect(int port, String token, Duration patience, Supplier<String> obituary) {
        GatewayClient client = new GatewayClient(port, token, patience, obituary);
        try {
            JsonObject request = new JsonObject();
            request.addProperty("protocol", PROTOCOL);
            JsonObject welcome = client.await(client.send(EntryPoints::hello, request));
            client.session = welcome.get("session").getAsString();
            client.version = welcome.get("version").getAsString();
            return client;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "insep gateway");
        thread.setDaemon(true);
        return thread;
    }

    static ReasonerInterruptedException interrupted() {
        Thread.currentThread().interrupt();
        return new ReasonerInterruptedException("insep was interrupted");
    }

    String version() {
        return version;
    }

    /** Begins a job and waits for its result. If the caller leaves early, so does the job. */
    JsonObject run(
            BiFunction<EntryPoints, String, String> begin,
            JsonObject request,
            Consumer<JsonObject> progress) {
        String job = "j" + jobs.incrementAndGet();
        request.addProperty("job", job);
        CompletableFuture<String> call = send(begin, request);
        try {
            await(call);
            while (true) {
                JsonObject poll = Json.of("job", job);
                poll.addProperty("wait", POLL_SECONDS);
                call = send(EntryPoints::poll, poll);
                JsonObject reply = await(call);
                if (reply.has("result")) {
                    return reply.getAsJsonObject("result");
                }
                progress.accept(reply.getAsJsonObject("progress"));
            }
        } catch (RuntimeException | Error e) {
            // The call under way may yet begin the job, or turn it into a handle.
            call.thenCompose(reply -> send(EntryPoints::cancel, Json.of("job", job)))
                    .thenCompose(reply -> send(EntryPoints::release, Json.of("handle", job)));
            throw e;
        }
    }

    void release(String handle) {
        try {
            await(send(EntryPoints::release, Json.of("handle", handle)));
        } catch (GatewayException | ReasonerInterruptedException e) {
            // A session that has ended holds nothing, and an interrupt does not stop the call.
        }
    }

    @Override
    public void close() {
        fail("The checker was closed.");
    }

    private CompletableFuture<String> send(
            BiFunction<EntryPoints, String, String> entryPoint, JsonObject request) {
        if (session != null) {
            request.addProperty("session", session);
        }
        try {
            return CompletableFuture.supplyAsync(
                    () -> entryPoint.apply(gateway, request.toString()), threads);
        } catch (RejectedExecutionException e) {
            throw new GatewayException(failure.get(), null);
        }
    }

    private JsonObject await(CompletableFuture<String> call) {
        JsonObject reply;
        try {
            if (Thread.interrupted()) {
                throw interrupted();
            }
            String text = call.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            reply = JsonParser.parseString(text).getAsJsonObject();
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (TimeoutException e) {
            throw fail(place + " has not answered for " + patience.toSeconds() + " s.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error) {
                throw (Error) e.getCause();
            }
            throw fail(explain(e));
        }
        if (reply.has("error")) {
            JsonObject error = reply.getAsJsonObject("error");
            throw new InsepException(
                    error.get("type").getAsString(), error.get("message").getAsString(), null);
        }
        return reply;
    }

    /** py4j's exceptions quote the whole payload, so they are never passed on. */
    private String explain(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String what = " is gone: the connection was lost.";
        if (session == null && cause instanceof ConnectException) {
            what = " is not running. Start one with `insep serve`.";
        } else if (session == null) {
            what = cause instanceof IOException
                    ? " refused the token. Each run of `insep serve` prints a new one."
                    : " did not answer the handshake. Is it another program?";
        }
        return place + what + obituary.get();
    }

    /** Ends the session. Every later call reports the first reason. */
    private GatewayException fail(String reason) {
        if (failure.compareAndSet(null, reason)) {
            threads.shutdown();
            sockets.close();
            connections.shutdown();
        }
        return new GatewayException(failure.get(), null);
    }
}
