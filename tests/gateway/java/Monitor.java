import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** Records the tasks, and tells when one has been at work for a few polls. */
@SuppressWarnings("serial")
class Monitor implements ReasonerProgressMonitor {
    final List<String> events = new CopyOnWriteArrayList<>();
    final CountDownLatch working = new CountDownLatch(5);

    @Override
    public void reasonerTaskStarted(String name) {
        events.add(name);
    }

    @Override
    public void reasonerTaskStopped() {
        events.add("stopped");
    }

    @Override
    public void reasonerTaskProgressChanged(int value, int max) {
        working.countDown();
    }

    @Override
    public void reasonerTaskBusy() {
        working.countDown();
    }
}
