package org.insep.protege;

import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.io.File;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.insep.Mode;
import org.insep.Options;
import org.protege.editor.core.ui.util.UIUtil;
import org.protege.editor.owl.OWLEditorKit;
import org.protege.editor.owl.model.OWLModelManager;
import org.protege.editor.owl.model.hierarchy.OWLHierarchyManager;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;

/** What to compare the active ontology with, in which mode, over which terms, and under which renames. */
@SuppressWarnings("serial")
final class RequestForm extends JPanel {
    static final String IGNORE_MISSING = "Go on without missing terms and imports";

    private static final Choice<OWLOntology> SAVED = new Choice<>("Its last saved version", null);
    private static final Choice<OWLOntology> FILE = new Choice<>("A file", null);
    private static final String SHARED = "The terms that both have";
    private static final String SELECTED = "Selected terms and those below them";
    private static final String TERM_FILE = "A term file";
    private static final String NO_RENAMES = "None";
    private static final String PAIRS = "Terms or namespaces, as OLD=NEW";
    private static final String RENAME_FILE = "A table: SSSOM, or two columns";

    private static final class Choice<T> {
        final String text;
        final T value;

        Choice(String text, T value) {
            this.text = text;
            this.value = value;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private final OWLEditorKit kit;
    private final OWLModelManager model;
    private final JComboBox<Choice<OWLOntology>> other = new JComboBox<>();
    private final JTextField otherFile = new JTextField(24);
    private final JComboBox<Choice<Mode>> mode = new JComboBox<>();
    private final JComboBox<String> signature = new JComboBox<>(new String[] {SHARED, SELECTED, TERM_FILE});
    private final JTextField termFile = new JTextField(24);
    private final JComboBox<String> renames = new JComboBox<>(new String[] {NO_RENAMES, PAIRS, RENAME_FILE});
    private final JTextField pairs = new JTextField(24);
    private final JTextField renameFile = new JTextField(24);
    private final Set<OWLEntity> picked = new LinkedHashSet<>();
    private final JLabel pickedNames = Widgets.label("");
    private final JCheckBox ignoreMissing = new JCheckBox(IGNORE_MISSING);

    RequestForm(OWLEditorKit kit) {
        super(new GridBagLayout());
        this.kit = kit;
        model = kit.getOWLModelManager();
        mode.addItem(new Choice<>("All data, and its own if it has any", null));
        mode.addItem(new Choice<>("All data (tbox)", Mode.TBOX));
        mode.addItem(new Choice<>("Its own data (kb)", Mode.KB));
        mode.addItem(new Choice<>("All data and added axioms (strong)", Mode.STRONG));
        mode.addItem(new Choice<>("One assertion of each term (terms)", Mode.TERMS));
        other.setRenderer(Widgets.plain(new DefaultListCellRenderer()));
        other.setPrototypeDisplayValue(SAVED);
        JPanel otherRow = fileRow(otherFile, "insep.otherFile");
        JPanel termRow = fileRow(termFile, "insep.termFile");
        JPanel pickRow = Widgets.row(
                Widgets.button("Add selection", this::pick), Widgets.button("Clear", this::clearPicked), pickedNames);
        other.addActionListener(event -> otherRow.setVisible(other.getSelectedItem() == FILE));
        signature.addActionListener(event -> {
            pickRow.setVisible(signature.getSelectedItem() == SELECTED);
            termRow.setVisible(signature.getSelectedItem() == TERM_FILE);
        });
        pairs.setName("insep.renames");
        JPanel pairRow = Widgets.row(pairs, Widgets.label("Put ; between pairs"));
        JPanel tableRow = fileRow(renameFile, "insep.renameFile");
        renames.addActionListener(event -> {
            pairRow.setVisible(renames.getSelectedItem() == PAIRS);
            tableRow.setVisible(renames.getSelectedItem() == RENAME_FILE);
        });
        addRow(0, "Compare with", other, otherRow);
        addRow(1, "Answers over", mode, ignoreMissing);
        addRow(2, "Signature", signature, pickRow, termRow);
        addRow(3, "Renames", renames, pairRow, tableRow);
        signature.setSelectedItem(SHARED);
        renames.setSelectedItem(NO_RENAMES);
        clearPicked();
        listOntologies();
    }

    /** Keeps the choice if it is still there. */
    void listOntologies() {
        Choice<OWLOntology> before = other.getItemAt(other.getSelectedIndex());
        other.removeAllItems();
        other.addItem(SAVED);
        other.addItem(FILE);
        other.setSelectedItem(before == FILE ? FILE : SAVED);
        for (OWLOntology open : model.getOntologies().stream().sorted().collect(Collectors.toList())) {
            if (open != model.getActiveOntology()) {
                Choice<OWLOntology> choice = new Choice<>(model.getRendering(open), open);
                other.addItem(choice);
                if (before != null && before.value == open) {
                    other.setSelectedItem(choice);
                }
            }
        }
    }

    /** Gives the other ontology, on any thread, and reports warnings about it. */
    Function<Consumer<String>, OWLOntology> other() {
        Choice<OWLOntology> choice = other.getItemAt(other.getSelectedIndex());
        if (choice.value != null) {
            return warnings -> choice.value;
        }
        if (choice == FILE) {
            return new SavedOntology(entered(otherFile, "the file to compare with"), model)::read;
        }
        URI saved = model.getOntologyPhysicalURI(model.getActiveOntology());
        if (!UIUtil.isLocalFile(saved)) {
            throw new Problem("The active ontology has not been saved to a file yet.");
        }
        return new SavedOntology(new File(saved), model)::read;
    }

    Mode mode() {
        return mode.getItemAt(mode.getSelectedIndex()).value;
    }

    boolean usesSharedTerms() {
        return signature.getSelectedItem() == SHARED;
    }

    Options options() {
        Options options = mode() == null ? Options.defaults() : Options.defaults().mode(mode());
        if (ignoreMissing.isSelected()) {
            options = options.ignoreMissingTerms().ignoreImports();
        }
        if (signature.getSelectedItem() == TERM_FILE) {
            return options.termFile(entered(termFile, "a term file").toPath());
        }
        return usesSharedTerms() ? options : options.signature(pickedAndBelow());
    }

    /** Adds the renames to the options, on any thread. Only a comparison takes them. */
    UnaryOperator<Options> renames() {
        if (renames.getSelectedItem() == RENAME_FILE) {
            File table = entered(renameFile, "a file of renames");
            return options -> options.renameFile(table.toPath());
        }
        if (renames.getSelectedItem() == NO_RENAMES) {
            return UnaryOperator.identity();
        }
        List<String> given = Stream.of(pairs.getText().split(";")).map(String::strip)
                .filter(pair -> !pair.isEmpty()).collect(Collectors.toList());
        if (given.isEmpty()) {
            throw new Problem("Enter a rename as OLD=NEW.");
        }
        return options -> options.renames(given);
    }

    private Set<OWLEntity> pickedAndBelow() {
        if (picked.isEmpty()) {
            pick();
        }
        if (picked.isEmpty()) {
            throw new Problem("Select a class or a property first.");
        }
        OWLHierarchyManager told = model.getOWLHierarchyManager();
        Set<OWLEntity> terms = new HashSet<>(picked);
        for (OWLEntity term : picked) {
            if (term.isOWLClass()) {
                terms.addAll(told.getOWLClassHierarchyProvider().getDescendants(term.asOWLClass()));
            } else if (term.isOWLDataProperty()) {
                terms.addAll(told.getOWLDataPropertyHierarchyProvider().getDescendants(term.asOWLDataProperty()));
            } else {
                terms.addAll(told.getOWLObjectPropertyHierarchyProvider().getDescendants(term.asOWLObjectProperty()));
            }
        }
        return terms;
    }

    private void pick() {
        OWLEntity selected = kit.getOWLWorkspace().getOWLSelectionModel().getSelectedEntity();
        if (selected != null
                && (selected.isOWLClass() || selected.isOWLObjectProperty() || selected.isOWLDataProperty())) {
            picked.add(selected);
            List<String> names = picked.stream().limit(4).map(model::getRendering).collect(Collectors.toList());
            int more = picked.size() - names.size();
            pickedNames.setText(String.join(", ", names) + (more > 0 ? " and " + more + " more" : ""));
        }
    }

    private void clearPicked() {
        picked.clear();
        pickedNames.setText("None yet");
    }

    private static File entered(JTextField field, String what) {
        if (field.getText().isBlank()) {
            throw new Problem("Choose " + what + ".");
        }
        return new File(field.getText().strip());
    }

    private JPanel fileRow(JTextField field, String name) {
        field.setName(name);
        return Widgets.row(field, Widgets.button("Browse…", () -> {
            File file = UIUtil.openFile(this, "Choose a file", "All files", Set.of());
            if (file != null) {
                field.setText(file.getPath());
            }
        }));
    }

    /** At most one of the {@code details} is visible at a time. */
    private void addRow(int row, String title, JComboBox<?> choice, Component... details) {
        choice.setName(title);
        GridBagConstraints cell = new GridBagConstraints();
        cell.gridy = row;
        cell.insets = new Insets(2, 4, 2, 4);
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.gridx = 0;
        add(Widgets.label(title), cell);
        cell.gridx = 1;
        add(choice, cell);
        cell.gridx = 2;
        cell.weightx = 1;
        for (Component detail : details) {
            add(detail, cell);
        }
    }
}
