package org.insep.protege;

import com.google.common.base.Optional;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.insep.CheckResult;
import org.insep.InseparabilityChecker;
import org.insep.Mode;
import org.insep.ModuleResult;
import org.insep.Options;
import org.insep.Verdict;
import org.protege.editor.core.ui.workspace.WorkspaceTab;
import org.protege.editor.owl.model.OWLModelManager;
import org.protege.editor.owl.model.event.EventType;
import org.protege.editor.owl.model.event.OWLModelManagerListener;
import org.protege.editor.owl.ui.view.AbstractOWLViewComponent;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.parameters.Imports;

/** The view: it runs one comparison or extraction at a time, in the background. */
@SuppressWarnings("serial")
public final class ComparisonView extends AbstractOWLViewComponent {
    private static final Map<Verdict, String> VERDICTS = Map.of(
            Verdict.INSEPARABLE, "Inseparable: the two give the same answers to every query over the signature.",
            Verdict.SEPARABLE, "Separable: some query over the signature tells the two apart.",
            Verdict.UNKNOWN, "Unknown: no difference was found, but there is no proof that none exists.");

    /** Runs in the background, and returns what is then to be done on Swing's thread. */
    private interface Work {
        Runnable run(InseparabilityChecker checker, Options options);
    }

    private final JButton compare = Widgets.button("Compare", () -> start(this::comparison));
    private final JButton extract = Widgets.button("Extract minimal module", () -> start(this::extraction));
    private final JButton cancel = Widgets.button("Cancel", () -> finish("Cancelled."));
    private final JProgressBar bar = new JProgressBar();
    private final JLabel outdated = Widgets.label("The ontology has changed since this began.");
    private final JTextArea verdict = Widgets.message("insep.verdict");
    private final OWLOntologyChangeListener edits = changes -> SwingUtilities.invokeLater(this::markOutdated);
    private final OWLModelManagerListener events = event -> SwingUtilities.invokeLater(() -> react(event.getType()));
    private RequestForm form;
    private ResultTree results;
    private Background<Runnable> running;
    private ProgressLine progress;
    private boolean aboutActiveOntology;

    @Override
    protected void initialiseOWLView() {
        form = new RequestForm(getOWLEditorKit());
        results = new ResultTree(getOWLEditorKit());
        bar.setStringPainted(true);
        bar.setPreferredSize(new Dimension(300, cancel.getPreferredSize().height));
        bar.setVisible(false);
        outdated.setVisible(false);
        verdict.setFont(verdict.getFont().deriveFont(Font.BOLD));
        verdict.setBorder(BorderFactory.createEmptyBorder(2, 4, 2, 4));
        JPanel top = new JPanel(new BorderLayout(0, 6));
        top.add(form, BorderLayout.NORTH);
        top.add(Widgets.row(compare, extract, cancel, bar, outdated), BorderLayout.CENTER);
        top.add(verdict, BorderLayout.SOUTH);
        setLayout(new BorderLayout(0, 6));
        add(top, BorderLayout.NORTH);
        add(new JScrollPane(results), BorderLayout.CENTER);
        finish("");
        getOWLModelManager().addOntologyChangeListener(edits);
        getOWLModelManager().addListener(events);
    }

    @Override
    protected void disposeOWLView() {
        finish("");
        getOWLModelManager().removeOntologyChangeListener(edits);
        getOWLModelManager().removeListener(events);
    }

    private Work comparison() {
        OWLOntology active = getOWLModelManager().getActiveOntology();
        Function<Consumer<String>, OWLOntology> other = form.other();
        boolean strong = form.mode() == Mode.STRONG;
        UnaryOperator<Options> withRenames = form.renames();
        return (checker, common) -> {
            Options options = withRenames.apply(common);
            List<String> warnings = new ArrayList<>();
            OWLOntology old = other.apply(warnings::add);
            CheckResult result = strong ? checker.check(old, active, options) : checker.diff(old, active, options);
            warnings.addAll(result.warnings());
            Row rows = new Outline(result, warnings, active).root();
            String headline = result.breakage().map(found -> ReviewOutline.headline(found) + " ").orElse("");
            return () -> {
                finish(headline + VERDICTS.get(result.verdict()));
                aboutActiveOntology = true;
                results.show(rows);
            };
        };
    }

    private Work extraction() {
        OWLOntology active = getOWLModelManager().getActiveOntology();
        Function<Consumer<String>, OWLOntology> other = form.usesSharedTerms() ? form.other() : null;
        return (checker, options) -> {
            List<String> warnings = new ArrayList<>();
            Options chosen = other == null ? options : options.signature(shared(active, other.apply(warnings::add)));
            ModuleResult module = checker.extractModule(active, chosen);
            warnings.addAll(module.warnings());
            Set<OWLAxiom> content = module.axiomsWithAnnotations();
            Row rows = new Row("");
            warnings.forEach(warning -> rows.addRow("Warning:", warning));
            rows.addRow("The module's axioms").addEach("", module.axioms());
            String summary = "A module of " + Outline.count(module.axioms().size(), "axiom")
                    + (module.isMinimal() ? ", proved minimal," : ", not proved minimal,");
            return () -> {
                finish(summary + " " + open(content, active));
                results.show(rows);
                SwingUtilities.invokeLater(this::returnToTab);
            };
        };
    }

    /** Protégé turns to a new ontology's header, which would hide whether the module is minimal. */
    private void returnToTab() {
        WorkspaceTab tab = (WorkspaceTab) SwingUtilities.getAncestorOfClass(WorkspaceTab.class, this);
        if (tab != null) {
            getOWLWorkspace().setSelectedTab(tab);
        }
    }

    private static List<OWLEntity> shared(OWLOntology first, OWLOntology second) {
        return first.getSignature(Imports.INCLUDED).stream()
                .filter(term -> term.isOWLClass() || term.isOWLObjectProperty() || term.isOWLDataProperty())
                .filter(term -> second.containsEntityInSignature(term, Imports.INCLUDED))
                .collect(Collectors.toList());
    }

    /** Makes a new ontology the active one, and says how that went. */
    private String open(Set<OWLAxiom> axioms, OWLOntology origin) {
        OWLModelManager model = getOWLModelManager();
        String base = origin.getOntologyID().getOntologyIRI().transform(IRI::toString).or("urn:insep")
                .replaceAll("(\\.owl|[/#])$", "") + "/module";
        IRI iri = IRI.create(base);
        for (int number = 2; model.getOWLOntologyManager().contains(iri); number++) {
            iri = IRI.create(base + "-" + number);
        }
        try {
            OWLOntology module = model.createNewOntology(new OWLOntologyID(Optional.of(iri), Optional.absent()), null);
            model.applyChanges(axioms.stream().map(axiom -> new AddAxiom(module, axiom)).collect(Collectors.toList()));
            return "is open as " + iri + ".";
        } catch (OWLOntologyCreationException e) {
            return "could not be opened: " + e.getMessage();
        }
    }

    private void start(Supplier<Work> request) {
        results.show(new Row(""));
        outdated.setVisible(false);
        Work work;
        Options options;
        try {
            work = request.get();
            options = form.options();
        } catch (RuntimeException e) {
            finish(Problem.describe(e));
            return;
        }
        Settings settings = Settings.load();
        progress = new ProgressLine(bar);
        Options watched = options.progressMonitor(progress);
        running = new Background<>(() -> {
            try (InseparabilityChecker checker = settings.checker()) {
                checker.version(); // A missing Python is better found before a file is read.
                return work.run(checker, watched);
            }
        }, Runnable::run, this::finish);
        showState("");
        running.execute();
    }

    /** Also stops the work, if it is still going on. */
    private void finish(String message) {
        if (running != null) {
            running.abandon();
            running = null;
            progress.end();
        }
        showState(message);
    }

    private void showState(String message) {
        aboutActiveOntology = running != null;
        compare.setEnabled(running == null);
        extract.setEnabled(running == null);
        cancel.setEnabled(running != null);
        verdict.setText(message);
    }

    private void markOutdated() {
        outdated.setVisible(outdated.isVisible() || aboutActiveOntology);
    }

    private void react(EventType event) {
        if (event == EventType.ACTIVE_ONTOLOGY_CHANGED || event == EventType.ONTOLOGY_RELOADED) {
            markOutdated();
        }
        if (event != EventType.ENTITY_RENDERING_CHANGED) {
            form.listOntologies();
        }
    }
}
