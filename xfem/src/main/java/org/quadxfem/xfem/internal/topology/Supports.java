package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/** Splits the material of a few cells, such as those round a node, into the parts that hang together within them. */
public final class Supports {
    private final Layout layout;
    private final Map<Integer, List<Contact>> joined;

    /** Given all the contacts that join pieces in the cells that will be asked for. */
    public Supports(Layout layout, List<Contact> joined) {
        this.layout = layout;
        this.joined = joined.stream()
                .collect(Collectors.groupingBy(contact -> contact.first().cell()));
    }

    List<NodeCopies.Located> pieces(int... cells) {
        List<NodeCopies.Located> pieces = new ArrayList<>();
        for (int cell : cells) layout.material(cell).forEach(piece -> pieces.add(new NodeCopies.Located(cell, piece)));
        return pieces;
    }

    /** The connected parts, by the least gap that any of their pieces has. */
    List<List<NodeCopies.Located>> parts(int[] cells, ToDoubleFunction<NodeCopies.Located> gap) {
        List<NodeCopies.Located> pieces = pieces(cells);
        var index = new HashMap<PieceShape, Integer>();
        pieces.forEach(located -> index.put(located.piece(), index.size()));
        var sets = new UnionFind(pieces.size());
        for (int cell : cells) {
            for (Contact contact : joined.getOrDefault(cell, List.of())) {
                Integer other = index.get(contact.second().piece());
                if (other != null)
                    sets.join(Objects.requireNonNull(index.get(contact.first().piece())), other);
            }
        }
        Map<Integer, List<NodeCopies.Located>> parts = new TreeMap<>();
        for (int k = 0; k < pieces.size(); k++)
            parts.computeIfAbsent(sets.find(k), root -> new ArrayList<>()).add(pieces.get(k));
        if (parts.size() < 2) return List.copyOf(parts.values());
        return parts.values().stream()
                .map(part -> Map.entry(part.stream().mapToDouble(gap).min().orElseThrow(), part))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }
}
