package org.insep.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The entry points. Work runs on Java's own threads, so that Python stays free to watch for Ctrl-C
 * and to parse. A future fails with a {@link Refusal}, and stops soon after it is cancelled.
 */
public final class Jobs {
    /** Ample for the nesting that insep accepts, and soon exhausted by a cyclic expression. */
    private static final long STACK_BYTES = 4L << 20;
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final ThreadPoolExecutor POOL = new ThreadPoolExecutor(
            THREADS, THREADS, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Jobs::newThread);

    static {
        POOL.allowCoreThreadTimeOut(true);
    }

    private Jobs() {}

    /** Reads UTF-8 text into a {@link Translation}, or a {@link Source} if that needs other files. */
    public static Future<Object> open(byte[] text, String syntax, String base, boolean annotations) {
        return submit(() -> {
            switch (syntax) {
                case "RDF_XML":
                    return new GraphSource(RdfXmlReader.read(reader(text), base, text.length), annotations);
                case "OBO_GRAPHS":
                    return new GraphSource(OboGraphsReader.read(reader(text)), annotations);
                case "JSON_LD":
                    // Python has rewritten it as Turtle, whose lines would only mislead.
                    return new GraphSource(TurtleReader.read(reader(text), base, false), annotations);
                case "TURTLE":
                    return new GraphSource(TurtleReader.read(reader(text), base, true), annotations);
                case "OWL_XML":
                    return OwlXmlReader.read(reader(text), base, text.length, annotations);
                case "MANCHESTER":
                    return ManchesterSource.read(new String(text, StandardCharsets.UTF_8), annotations);
                case "OBO":
                    return OboReader.read(reader(text), text[text.length - 1] == '\n', annotations);
                default:
                    throw new IllegalArgumentException(syntax);
            }
        });
    }

    /** Finishes reading a source, given the vocabulary of the files beside it. */
    public static Future<Translation> translate(Source source, Vocabulary vocabulary) {
        return submit(() -> source.translate(vocabulary));
    }

    /** Whether one translation of a source will do for both vocabularies. */
    public static Future<Boolean> readsAlike(Source source, Vocabulary first, Vocabulary second) {
        return submit(() -> source.readsAlike(first, second));
    }

    /** Rewrites a functional-syntax document in another syntax. Both are UTF-8. */
    public static Future<byte[]> convert(byte[] text, String syntax) {
        return submit(() -> Converter.convert(new String(text, StandardCharsets.UTF_8), syntax));
    }

    static void checkCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    private static <T> Future<T> submit(Callable<T> work) {
        return POOL.submit(() -> {
            try {
                return work.call();
            } catch (Refusal e) {
                throw e;
            } catch (StackOverflowError e) {
                throw new Refusal("expressions are nested too deeply, or contain themselves");
            } catch (OutOfMemoryError e) {
                throw new Refusal("Java ran out of memory; raise its limit, for example with "
                        + "INSEP_JAVA_OPTIONS=-Xmx16g");
            } catch (Exception e) {
                throw Refusal.of(0, e);
            }
        });
    }

    private static Reader reader(byte[] text) {
        return new InputStreamReader(new ByteArrayInputStream(text), StandardCharsets.UTF_8) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                checkCancelled();
                return super.read(buffer, offset, length);
            }
        };
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "insep-files", STACK_BYTES);
        thread.setDaemon(true);
        thread.setContextClassLoader(Jobs.class.getClassLoader());
        return thread;
    }
}
