package org.insep;

import com.google.gson.GsonBuilder;
import java.util.List;

/** What every task returns. */
public abstract class Result {
    final Reply reply;

    Result(Reply reply) {
        this.reply = reply;
    }

    public List<String> warnings() {
        return reply.warnings();
    }

    /** What the command line prints with that {@code --format}. */
    public String report(Format format) {
        if (format == Format.JSON) {
            return new GsonBuilder().serializeNulls().disableHtmlEscaping().setPrettyPrinting()
                    .create().toJson(reply.report()) + "\n";
        }
        return Json.text(reply.renderedReports(), Json.word(format)).orElseThrow(
                () -> new IllegalStateException("ask for " + format + " with Options.reports"));
    }

    @Override
    public String toString() {
        return report(Format.TEXT);
    }
}
