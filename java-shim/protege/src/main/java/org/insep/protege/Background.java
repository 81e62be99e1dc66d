package org.insep.protege;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import javax.swing.SwingWorker;

/** Work whose outcome, or the message of whose failure, comes on Swing's thread unless abandoned. */
final class Background<T> extends SwingWorker<T, Void> {
    private final Callable<T> work;
    private final Consumer<T> success;
    private final Consumer<String> failure;
    private boolean abandoned;

    Background(Callable<T> work, Consumer<T> success, Consumer<String> failure) {
        this.work = work;
        this.success = success;
        this.failure = failure;
    }

    /** {@code cancel} alone does nothing if the work has ended and its outcome is on its way. */
    void abandon() {
        abandoned = true;
        cancel(true);
    }

    @Override
    protected T doInBackground() throws Exception {
        return work.call();
    }

    @Override
    protected void done() {
        try {
            if (!abandoned) {
                success.accept(get());
            }
        } catch (ExecutionException e) {
            failure.accept(Problem.describe(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
