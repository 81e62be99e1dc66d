import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.insep.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntology;

/** Takes pairs of files, and writes the JSON of each comparison beside the first. */
public final class Reports {
    public static void main(String[] files) throws Exception {
        try (InseparabilityChecker checker = new GatewayChecker()) {
            for (int at = 0; at < files.length; at += 2) {
                CheckResult result = checker.check(load(files[at]), load(files[at + 1]));
                Files.writeString(Path.of(files[at] + ".json"), result.report(Format.JSON));
            }
        }
    }

    private static OWLOntology load(String file) throws Exception {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
    }
}
