package org.insep.protege;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Font;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTree;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreePath;
import org.protege.editor.owl.OWLEditorKit;
import org.protege.editor.owl.ui.renderer.OWLCellRenderer;
import org.semanticweb.owlapi.model.OWLObject;

/** Shows rows in Protégé's rendering. Selecting one selects its entity in the workspace. */
@SuppressWarnings("serial")
final class ResultTree extends JTree {
    private static final int ROWS_OPENED = 30;

    private final OWLEditorKit kit;
    private final OWLCellRenderer renderer;
    /** The renderer has its tree measure a row, which would use the cell while it is being filled. */
    private final JTree standIn = new JTree(new Object[0]);
    private final JPanel cell = new JPanel(new BorderLayout());
    private final JLabel caption = Widgets.label("");

    ResultTree(OWLEditorKit kit) {
        super(new DefaultTreeModel(new Row("")));
        this.kit = kit;
        renderer = new OWLCellRenderer(kit);
        renderer.setHighlightKeywords(true);
        renderer.setWrap(false);
        caption.setVerticalAlignment(JLabel.TOP);
        caption.setBorder(BorderFactory.createEmptyBorder(0, 2, 0, 6));
        cell.setBorder(BorderFactory.createEmptyBorder(2, 0, 2, 0));
        setName("insep.results");
        setRootVisible(false);
        setShowsRootHandles(true);
        setRowHeight(0);
        setCellRenderer((tree, row, selected, expanded, leaf, index, focus) -> render((Row) row, selected));
        addTreeSelectionListener(event -> {
            Row row = (Row) getLastSelectedPathComponent();
            if (row != null) {
                row.entity().ifPresent(kit.getOWLWorkspace().getOWLSelectionModel()::setSelectedEntity);
            }
        });
    }

    /** Opens rows level by level while they fit on a screen. */
    void show(Row root) {
        setModel(new DefaultTreeModel(root));
        Deque<Row> closed = new ArrayDeque<>(List.of(root));
        while (!closed.isEmpty()) {
            Row row = closed.remove();
            int room = row.getLevel() == 1 ? 10 * ROWS_OPENED : ROWS_OPENED;
            if (row == root || !row.folded && getRowCount() + row.getChildCount() <= room) {
                expandPath(new TreePath(row.getPath()));
                Collections.list(row.children()).forEach(child -> closed.add((Row) child));
            }
        }
    }

    /** For searching by key and for screen readers. */
    @Override
    public String convertValueToText(Object value, boolean selected, boolean expanded, boolean leaf, int row, boolean focus) {
        return kit == null ? "" : (((Row) value).caption + " " + text((Row) value)).strip();
    }

    private String text(Row row) {
        return row.parts.stream()
                .map(part -> part instanceof OWLObject ? kit.getOWLModelManager().getRendering((OWLObject) part) : part.toString())
                .collect(Collectors.joining(" ")).replaceAll("\\s+", " ");
    }

    private Component render(Row row, boolean selected) {
        cell.removeAll();
        cell.setBackground(selected ? OWLCellRenderer.SELECTION_BACKGROUND : getBackground());
        if (!row.caption.isEmpty()) {
            caption.setText(row.caption);
            caption.setFont(getFont().deriveFont(row.getLevel() == 1 ? Font.BOLD : Font.PLAIN));
            caption.setForeground(selected ? OWLCellRenderer.SELECTION_FOREGROUND : getForeground());
            cell.add(caption, BorderLayout.LINE_START);
        }
        if (!row.parts.isEmpty()) {
            Object value = row.parts.size() == 1 ? row.parts.get(0) : text(row);
            cell.add(renderer.getTreeCellRendererComponent(standIn, value, selected, false, true, 0, false));
        }
        cell.invalidate(); // It may otherwise keep the size of the row before.
        return cell;
    }
}
