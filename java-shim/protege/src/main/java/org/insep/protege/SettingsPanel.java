package org.insep.protege;

import java.awt.BorderLayout;
import java.io.File;
import java.util.Set;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JPasswordField;
import javax.swing.JRadioButton;
import javax.swing.JSpinner;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SpinnerNumberModel;
import org.insep.InseparabilityChecker;
import org.protege.editor.core.ui.preferences.PreferencesLayoutPanel;
import org.protege.editor.core.ui.util.UIUtil;
import org.protege.editor.owl.ui.preferences.OWLPreferencesPanel;

/** The page in Preferences. */
@SuppressWarnings("serial")
public final class SettingsPanel extends OWLPreferencesPanel {
    private final JRadioButton own = new JRadioButton("Start insep when it is needed");
    private final JRadioButton running = new JRadioButton("Use a running gateway (insep serve)");
    private final JTextField executable = new JTextField(32);
    private final JButton browse = Widgets.button("Browse…", this::browse);
    private final JSpinner port = new JSpinner(new SpinnerNumberModel(0, 0, 65535, 1));
    private final JPasswordField token = new JPasswordField(32);
    private final JButton test = Widgets.button("Test connection", this::test);
    private final JTextArea outcome = Widgets.message("insep.connection");
    private Background<String> testing;

    @Override
    public void initialise() {
        Settings settings = Settings.load();
        ButtonGroup group = new ButtonGroup();
        group.add(own);
        group.add(running);
        own.addItemListener(event -> enableFields());
        (settings.ownGateway ? own : running).setSelected(true);
        enableFields();
        executable.setName("insep.executable");
        executable.setText(settings.executable);
        port.setName("insep.port");
        port.setEditor(new JSpinner.NumberEditor(port, "#"));
        port.setValue(settings.port);
        token.setName("insep.token");
        token.setText(settings.token);
        outcome.setRows(6);
        outcome.setColumns(48);

        PreferencesLayoutPanel page = new PreferencesLayoutPanel();
        page.addGroup("Python side");
        page.addGroupComponent(own);
        page.addIndentedGroupComponent(Widgets.row(Widgets.label("Program"), executable, browse));
        page.addHelpText("Leave it empty to use insep from PATH.");
        page.addGroupComponent(running);
        page.addIndentedGroupComponent(Widgets.row(Widgets.label("Port"), port, Widgets.label("Token"), token));
        page.addHelpText("The token is kept until Protégé quits, and is not saved.");
        page.addVerticalPadding();
        page.addGroupComponent(test);
        page.addGroupComponent(outcome);
        setLayout(new BorderLayout());
        add(page, BorderLayout.NORTH);
    }

    @Override
    public void applyChanges() {
        entered().save();
    }

    @Override
    public void dispose() {
        if (testing != null) {
            testing.abandon();
        }
    }

    private Settings entered() {
        return new Settings(
                own.isSelected(), executable.getText(), (Integer) port.getValue(), new String(token.getPassword()));
    }

    private void enableFields() {
        executable.setEnabled(own.isSelected());
        browse.setEnabled(own.isSelected());
        port.setEnabled(!own.isSelected());
        token.setEnabled(!own.isSelected());
    }

    private void browse() {
        File file = UIUtil.openFile(this, "The insep program", "Programs", Set.of());
        if (file != null) {
            executable.setText(file.getPath());
        }
    }

    private void test() {
        Settings settings = entered();
        test.setEnabled(false);
        outcome.setText("Connecting…");
        testing = new Background<>(() -> {
            try (InseparabilityChecker checker = settings.checker()) {
                return "Connected to insep " + checker.version() + ".";
            }
        }, this::show, this::show);
        testing.execute();
    }

    private void show(String text) {
        outcome.setText(text);
        test.setEnabled(true);
    }
}
