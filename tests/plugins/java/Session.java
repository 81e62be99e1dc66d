import java.awt.Rectangle;
import java.awt.Toolkit;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.*;

/** Starts Protégé on new.ofn and uses the plugin. The arguments are a gateway's port and token file. */
public final class Session {
    private static final String VERDICT = "insep.verdict";

    private final Screen screen = new Screen();
    private JFrame frame;
    private JTree results;

    private Session() throws Exception {}

    public static void main(String[] arguments) throws Exception {
        Session session = new Session();
        int status = 1;
        try {
            session.openTab();
            session.editAndCompareWithSavedVersion();
            session.compareWithFile();
            session.rename();
            session.chooseTerms();
            session.extractAndCompareWithOpenOntology();
            session.setPreferences(Integer.parseInt(arguments[0]), Files.readString(Path.of(arguments[1])));
            status = 0;
        } catch (Throwable failure) {
            failure.printStackTrace();
            session.screen.photograph("failure.png");
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    private void openTab() throws Exception {
        stayOffline();
        String[] file = {new File("new.ofn").getAbsolutePath()};
        Class.forName("org.protege.osgi.framework.Launcher").getMethod("main", String[].class).invoke(null, (Object) file);
        frame = screen.find(JFrame.class, "the ontology", window -> window.getTitle().contains("new.ofn"));
        Screen.await("the end of loading", () -> Screen.all(JDialog.class).isEmpty());
        Files.createFile(Path.of("loaded"));
        SwingUtilities.invokeAndWait(() -> frame.setBounds(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())));
        screen.press("Window", "Tabs", "insep");
        selectTab();
        results = screen.named(JTree.class, "insep.results");
    }

    private void editAndCompareWithSavedVersion() throws Exception {
        compare("Inseparable");
        JTree classes = screen.find(JTree.class, "the classes", tree -> Screen.rows(tree).toString().contains("owl:Thing"));
        SwingUtilities.invokeAndWait(() -> classes.expandRow(0));
        screen.click(classes, () -> classes.getRowBounds(classes.getRowCount() - 1));
        screen.press("Edit", "Delete...", "OK");
        screen.find(JLabel.class, "the note", label -> String.valueOf(label.getText()).contains("has changed since"));
        compare("Separable");
        expectRow("Removed: bicycle SubClassOf 'has part' some Wheel");
        expectRow("Deleted terms: 1");
        screen.photograph("deletion.png");
        screen.press("Edit", "Undo");
    }

    private void compareWithFile() throws Exception {
        screen.choose("Compare with", "A file");
        screen.enter("insep.otherFile", "empty.owl");
        compare("has no axiom that could be read");
        screen.enter("insep.otherFile", "imports/old.ofn");
        compare("Separable");
        screen.expect(VERDICT, "Breaking changes.");
        expectRow("Removed: e-bike SubClassOf 'has part' some battery");
        expectRow("2 classes lost answers");
        expectRow("Changed axioms with no effect on any answer over the signature: 1");
        screen.clickRow(results, "'cargo e-bike'");
        Screen.await("the class selected", () -> "CargoEBike".equals(selectedClass()));
        screen.photograph("comparison.png");
        screen.choose("Answers over", "All data and added axioms");
        compare("Separable");
        expectRow("Answers are lost over all data and added axioms");
        screen.choose("Answers over", "All data (tbox)");
    }

    private void rename() throws Exception {
        screen.enter("insep.otherFile", "renamed.ofn");
        compare("Breaking changes.");
        screen.choose("Renames", "Terms or namespaces");
        screen.enter("insep.renames", "Tyre=Wheel; Cell=Battery");
        compare("Nothing breaks.");
        expectRow("Renamed terms: 2");
        screen.choose("Renames", "A table");
        screen.enter("insep.renameFile", "renames.tsv");
        compare("Breaking changes.");
        expectRow("Renamed terms: 1");
        screen.choose("Renames", "None");
        screen.enter("insep.otherFile", "imports/old.ofn");
    }

    private void chooseTerms() throws Exception {
        screen.choose("Signature", "Selected terms");
        screen.press("Add selection");
        compare("Inseparable");
        screen.choose("Signature", "A term file");
        screen.enter("insep.termFile", "terms.txt");
        compare("Separable");
    }

    private void extractAndCompareWithOpenOntology() throws Exception {
        screen.press("Extract minimal module");
        screen.expect(VERDICT, "A module of 3 axioms, proved minimal, is open as http://example.org/bikes/module.");
        Screen.await("the module active", () -> frame.getTitle().contains("bikes/module"));
        screen.photograph("module.png");
        screen.choose("Compare with", "Its last saved version");
        compare("has not been saved");
        // The module exists only as unsaved edits.
        screen.choose("Compare with", "bikes");
        compare("Inseparable");
    }

    private void setPreferences(int port, String token) throws Exception {
        openPreferences();
        screen.enter("insep.executable", "absent");
        screen.press("Test connection");
        screen.expect("insep.connection", "Install the Python");
        screen.photograph("preferences.png");
        screen.enter("insep.executable", new File("slow").getAbsolutePath());
        screen.press("OK", "Compare");
        Screen.await("the program started", () -> ProcessHandle.current().children().count() == 1);
        screen.photograph("running.png");
        screen.press("Cancel");
        screen.expect(VERDICT, "Cancelled");
        Screen.await("the program stopped", () -> ProcessHandle.current().children().count() == 0);

        openPreferences();
        screen.press("Use a running gateway (insep serve)");
        JSpinner spinner = screen.named(JSpinner.class, "insep.port");
        SwingUtilities.invokeAndWait(() -> spinner.setValue(port));
        screen.enter("insep.token", token);
        screen.press("Test connection");
        screen.expect("insep.connection", "Connected to insep");
        screen.press("OK");
        compare("Inseparable");
    }

    private void compare(String outcome) throws Exception {
        JTextArea verdict = screen.named(JTextArea.class, VERDICT);
        SwingUtilities.invokeAndWait(() -> verdict.setText(""));
        screen.press("Compare");
        screen.expect(VERDICT, outcome);
    }

    private void expectRow(String text) throws Exception {
        List<String> rows = Screen.onSwing(() -> Screen.rows(results));
        if (!rows.contains(text)) {
            throw new AssertionError(text + " is not among " + rows);
        }
    }

    private String selectedClass() {
        return Screen.all(JTree.class).stream().filter(tree -> tree != results && tree.getSelectionCount() > 0)
                .map(tree -> tree.getLastSelectedPathComponent().toString().replaceAll(".*#(\\w+).*", "$1"))
                .findFirst().orElse(null);
    }

    private void openPreferences() throws Exception {
        screen.press("File", "Preferences...");
        screen.find(JDialog.class, "Preferences", dialog -> "Preferences".equals(dialog.getTitle()));
        selectTab();
    }

    private void selectTab() throws Exception {
        screen.find(JTabbedPane.class, "the tab", tabs -> tabs.indexOfTab("insep") >= 0);
        SwingUtilities.invokeAndWait(() -> Screen.all(JTabbedPane.class).stream()
                .filter(tabs -> tabs.indexOfTab("insep") >= 0)
                .forEach(tabs -> tabs.setSelectedIndex(tabs.indexOfTab("insep"))));
    }

    /** Protégé would look for updates of its plugins. */
    private static void stayOffline() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (File jar : new File("bundles").listFiles()) {
            jars.add(jar.toURI().toURL());
        }
        try (URLClassLoader loader = new URLClassLoader(jars.toArray(new URL[0]))) {
            Class<?> updates = loader.loadClass("org.protege.editor.core.update.PluginManager");
            updates.getMethod("setAutoUpdateEnabled", boolean.class).invoke(updates.getMethod("getInstance").invoke(null), false);
        }
    }
}
