package org.insep;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Optional;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** Tells a monitor about the stages of a job, each as a task that is started and stopped. */
final class Progress implements AutoCloseable {
    private final ReasonerProgressMonitor monitor;
    private String stage;

    Progress(ReasonerProgressMonitor monitor, String stage) {
        this.monitor = monitor;
        this.stage = stage;
        monitor.reasonerTaskStarted(stage);
        monitor.reasonerTaskBusy();
    }

    void update(JsonObject progress) {
        String now = Json.text(progress, "stage").orElse(stage);
        if (!now.equals(stage)) {
            monitor.reasonerTaskStopped();
            stage = now;
            monitor.reasonerTaskStarted(now);
        }
        Optional<Double> total = Json.field(progress, "total").map(JsonElement::getAsDouble);
        if (total.isPresent()) {
            double scale = Math.max(1, total.get() / Integer.MAX_VALUE);
            double done = progress.get("done").getAsDouble();
            monitor.reasonerTaskProgressChanged((int) (done / scale), (int) (total.get() / scale));
        } else {
            monitor.reasonerTaskBusy();
        }
    }

    @Override
    public void close() {
        monitor.reasonerTaskStopped();
    }
}
