package org.insep.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.HermiT.monitor.TableauMonitorAdapter;
import org.semanticweb.HermiT.tableau.DLClauseEvaluator;
import org.semanticweb.HermiT.tableau.DatatypeManager.DConjunction;

/** Hands one document in functional syntax to HermiT, which only the Python package carries. */
public final class Hermit {
    private static final long STACK_BYTES = 16L << 20;
    /** Apart from those of {@link Jobs}, so that a long question holds up no file. */
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(null, work, "insep-hermit", STACK_BYTES);
        thread.setDaemon(true);
        thread.setContextClassLoader(Hermit.class.getClassLoader());
        return thread;
    });

    private final long limit;
    private volatile Reasoner reasoner;
    private volatile boolean cancelled;
    private volatile long taken;

    /** It gives up after {@code limit} steps, which unlike seconds do not depend on the load. */
    public Hermit(long limit) {
        this.limit = limit;
    }

    /** Gives "consistent", "inconsistent", or why there is no answer. It can be cancelled. */
    public Future<String> ask(byte[] document) {
        FutureTask<String> task = new FutureTask<>(() -> answer(document)) {
            @Override
            public boolean cancel(boolean interrupt) {
                stop();
                return super.cancel(interrupt);
            }
        };
        THREADS.execute(task);
        return task;
    }

    /** The steps that the answer took. */
    public long steps() {
        return taken;
    }

    private void stop() {
        cancelled = true;
        Reasoner running = reasoner;
        if (running != null) {
            running.interrupt();
        }
    }

    private String answer(byte[] document) throws IOException {
        Steps steps = new Steps();
        try {
            Configuration configuration = new Configuration();
            configuration.monitor = steps;
            Workspace parsed = Converter.parse(new String(document, StandardCharsets.UTF_8));
            Jobs.checkCancelled();
            reasoner = new Reasoner(configuration, parsed.ontology);
            return reasoner.isConsistent() ? "consistent" : "inconsistent";
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            reasoner = null;
            return e.toString();
        } finally {
            reasoner = null;
            taken = steps.count;
        }
    }

    private final class Steps extends TableauMonitorAdapter {
        private static final long serialVersionUID = 1L;

        long count;

        @Override
        public void iterationStarted() {
            // Each round of existentials looks at every node, to see which are blocked.
            take(1 + m_tableau.getNumberOfNodesInTableau() / 64);
        }

        @Override
        public void dlClauseMatchedStarted(DLClauseEvaluator evaluator, int clause) {
            take(1);
        }

        @Override
        public void addFactStarted(Object[] tuple, boolean isCore) {
            take(1);
        }

        @Override
        public void datatypeConjunctionCheckingStarted(DConjunction conjunction) {
            take(conjunction.getActiveVariables().size());
        }

        private void take(int more) {
            count += more;
            if (count > limit || cancelled) {
                throw new CancellationException("out of steps");
            }
        }
    }
}
