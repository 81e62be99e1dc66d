import java.awt.*;
import java.awt.event.InputEvent;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import javax.swing.*;

/** Finds what the windows of this JVM show, and works it as a user would. */
final class Screen {
    private final Robot mouse = new Robot();

    Screen() throws AWTException {}

    static <T> T onSwing(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        SwingUtilities.invokeLater(task);
        return task.get();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + 60_000_000_000L; !onSwing(condition); Thread.sleep(50)) {
            if (System.nanoTime() > end) {
                throw new AssertionError("never seen: " + what);
            }
        }
    }

    static <T> List<T> all(Class<T> type) {
        List<Component> found = new ArrayList<>(List.of(Window.getWindows()));
        for (int at = 0; at < found.size(); at++) {
            if (found.get(at) instanceof Container) {
                found.addAll(List.of(((Container) found.get(at)).getComponents()));
            }
        }
        List<T> shown = new ArrayList<>();
        found.stream().filter(type::isInstance).filter(Component::isShowing).forEach(each -> shown.add(type.cast(each)));
        return shown;
    }

    <T> T find(Class<T> type, String what, Predicate<T> test) throws Exception {
        await(what, () -> all(type).stream().anyMatch(test));
        return onSwing(() -> all(type).stream().filter(test).findFirst().orElseThrow());
    }

    <T extends Component> T named(Class<T> type, String name) throws Exception {
        return find(type, name, each -> name.equals(each.getName()));
    }

    /** A button, or an item of the open menu. */
    void press(String... texts) throws Exception {
        for (String text : texts) {
            AbstractButton button = find(AbstractButton.class, text, each -> text.equals(each.getText()) && each.isEnabled());
            // Not with the mouse: a new window counts as showing before it takes clicks.
            SwingUtilities.invokeLater(() -> {
                if (!(button instanceof JMenu)) {
                    MenuSelectionManager.defaultManager().clearSelectedPath();
                }
                button.doClick();
            });
        }
    }

    void choose(String name, String item) throws Exception {
        JComboBox<?> box = named(JComboBox.class, name);
        await(item, () -> {
            for (int at = 0; at < box.getItemCount(); at++) {
                if (box.getItemAt(at).toString().startsWith(item)) {
                    box.setSelectedIndex(at);
                    return true;
                }
            }
            return false;
        });
    }

    void enter(String name, String text) throws Exception {
        JTextField field = named(JTextField.class, name);
        SwingUtilities.invokeAndWait(() -> field.setText(text));
    }

    void expect(String name, String words) throws Exception {
        find(JTextArea.class, words, area -> name.equals(area.getName()) && area.getText().contains(words));
    }

    static List<String> rows(JTree tree) {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < tree.getRowCount(); row++) {
            Object node = tree.getPathForRow(row).getLastPathComponent();
            rows.add(tree.convertValueToText(node, false, false, false, row, false));
        }
        return rows;
    }

    void clickRow(JTree tree, String text) throws Exception {
        await(text, () -> rows(tree).contains(text));
        click(tree, () -> tree.getRowBounds(rows(tree).indexOf(text)));
    }

    /** Waits for the place to stand still, since a layout may be under way. */
    void click(Component component, Callable<Rectangle> area) throws Exception {
        Callable<Point> middle = () -> {
            Rectangle place = area.call();
            Point point = new Point((int) place.getCenterX(), (int) place.getCenterY());
            SwingUtilities.convertPointToScreen(point, component);
            return point;
        };
        for (Point point = null; !onSwing(middle).equals(point); mouse.waitForIdle()) {
            point = onSwing(middle);
            mouse.mouseMove(point.x, point.y);
        }
        mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        mouse.waitForIdle();
    }

    void photograph(String file) throws Exception {
        mouse.waitForIdle();
        Rectangle whole = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
        ImageIO.write(mouse.createScreenCapture(whole), "png", new File(file));
    }
}
