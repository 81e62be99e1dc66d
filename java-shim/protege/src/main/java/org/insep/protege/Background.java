package org.insep.protege;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import javax.swing.SwingWorker;

/** Work whose outcome, or the message of whose failure, comes on Swing's thread unless cancelled. */
final class Background<T> extends SwingWorker<T, Void> {
    private final Callable<T> work;
    private final Consumer<T> success;
    private final Consumer<String> failure;

    Background(Callable<T> work, Consumer<T> success, Consumer<String> failure) {
        this.work = work;
        this.success = success;
        this.failure = failure;
    }

    @Override
    protected T doInBackground() throws Exception {
        return work.call();
    }

    @Override
    protected void done() {
        try {
            if (!isCancelled()) {
                success.accept(get());
            }
        } catch (ExecutionException e) {
            failure.accept(Problem.describe(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
