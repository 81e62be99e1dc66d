import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.insep.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/** The Java half of bridge.py. Takes a TBox and Turtle data, and prints a line for each step. */
public final class Bridge {
    private static long last;

    public static void main(String[] files) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology tbox = manager.loadOntologyFromOntologyDocument(new File(files[0]));
        try (InseparabilityChecker checker = new GatewayChecker()) {
            lap(null);
            checker.version();
            lap("start");
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(
                    new FileDocumentSource(new File(files[1]), new TurtleDocumentFormat()));
            lap("parse");
            List<OWLAxiom> subsumptions = new ArrayList<>(tbox.getAxioms(AxiomType.SUBCLASS_OF));
            subsumptions.sort(null);
            manager.addAxioms(ontology, tbox.getAxioms());
            lap(null);
            Snapshot left = checker.load(ontology);
            lap("bridge");
            manager.removeAxiom(ontology, subsumptions.get(0));
            lap(null);
            Snapshot right = checker.load(ontology);
            lap("second bridge");
            CheckResult result = checker.check(left, right, Options.defaults().mode(Mode.KB));
            lap("check");
            System.err.println(ontology.getLogicalAxiomCount() + " axioms, " + result.verdict());
        }
    }

    private static void lap(String step) {
        if (step != null) {
            System.out.println(step + "=" + (System.nanoTime() - last) / 1e9);
        }
        last = System.nanoTime();
    }
}
