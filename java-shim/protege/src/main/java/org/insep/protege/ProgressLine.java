package org.insep.protege;

import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** Shows the progress of one piece of work, and falls silent once that is cancelled. */
@SuppressWarnings("serial")
final class ProgressLine implements ReasonerProgressMonitor {
    private final JProgressBar bar;
    private boolean over;

    ProgressLine(JProgressBar bar) {
        this.bar = bar;
        bar.setString("Starting insep");
        bar.setIndeterminate(true);
        bar.setVisible(true);
    }

    void end() {
        over = true;
        bar.setIndeterminate(false);
        bar.setVisible(false);
    }

    @Override
    public void reasonerTaskStarted(String stage) {
        later(() -> bar.setString(stage));
    }

    @Override
    public void reasonerTaskStopped() {
        reasonerTaskBusy();
    }

    @Override
    public void reasonerTaskProgressChanged(int done, int total) {
        later(() -> {
            bar.setIndeterminate(false);
            bar.setMaximum(total);
            bar.setValue(done);
        });
    }

    @Override
    public void reasonerTaskBusy() {
        later(() -> bar.setIndeterminate(true));
    }

    private void later(Runnable update) {
        SwingUtilities.invokeLater(() -> {
            if (!over) {
                update.run();
            }
        });
    }
}
