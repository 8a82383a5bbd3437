package org.quadxfem.xfem.internal.diagnostics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.xfem.internal.topology.UnionFind;

/** Groups the parts of an edge into stretches, by the cells that hang together at nodes. */
final class Stretches {
    private Stretches() {}

    static <T> Collection<List<T>> of(Mesh mesh, List<T> parts, ToIntFunction<T> cell) {
        var sets = new UnionFind(parts.size());
        Map<Integer, Integer> atNode = new HashMap<>();
        for (int k = 0; k < parts.size(); k++) {
            for (int node : mesh.nodesOf(cell.applyAsInt(parts.get(k))))
                sets.join(k, Objects.requireNonNullElse(atNode.putIfAbsent(node, k), k));
        }
        Map<Integer, List<T>> groups = new TreeMap<>();
        for (int k = 0; k < parts.size(); k++)
            groups.computeIfAbsent(sets.find(k), root -> new ArrayList<>()).add(parts.get(k));
        return groups.values();
    }
}
