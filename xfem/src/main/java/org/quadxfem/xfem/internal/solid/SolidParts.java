package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.xfem.internal.topology.UnionFind;

/** The parts of the material that hang together. Lumps that share a function do, by the way in which copies are made; and so do those that are perfectly tied. */
final class SolidParts {
    /** A part that fills less than this of a cell is a crumb, which the flat facets have left where two voids meet. */
    private static final double CRUMB = 1e-3;

    private final Functions functions;

    /** By function; none if all is one part. */
    private final int[] parts;

    final List<Point3> points = new ArrayList<>();
    final BitSet crumbs = new BitSet();

    /** The owners are by cell and lump. The ties are pairs of functions. */
    SolidParts(SolidLayout layout, Functions functions, IntBinaryOperator owners, Supplier<List<int[]>> ties) {
        this.functions = functions;
        Mesh3 mesh = layout.mesh;
        Lumps lumps = layout.lumps;
        parts = new int[layout.treatment.separates() ? functions.count() : 0];
        if (parts.length == 0) {
            points.add(lumps.middle(0, 0));
            return;
        }
        var joined = new UnionFind(parts.length);
        ties.get().forEach(pair -> joined.join(pair[0], pair[1]));
        eachLump(layout, owners, (cell, lump) -> {
            for (int k = 0, first = functions.any(cell, lump); k < mesh.nodeCount(cell); k++) {
                if (functions.of(cell, lump, k) >= 0) joined.join(first, functions.of(cell, lump, k));
            }
        });
        Arrays.fill(parts, -1);
        List<Double> shares = new ArrayList<>();
        eachLump(layout, owners, (cell, lump) -> {
            int root = joined.find(functions.any(cell, lump));
            if (parts[root] < 0) {
                parts[root] = points.size();
                points.add(lumps.middle(cell, lump));
                shares.add(0.0);
            }
            if (shares.get(parts[root]) < CRUMB)
                shares.set(
                        parts[root],
                        shares.get(parts[root])
                                + lumps.volume(cell, lump) / mesh.box(cell).content());
        });
        Arrays.setAll(parts, function -> parts[joined.find(function)]);
        for (int part = 0; part < points.size(); part++)
            crumbs.set(
                    part,
                    shares.get(part) < CRUMB
                            && layout.problem
                                    .regionAt(points.get(part))
                                    .filter(region -> !region.isVoid())
                                    .isEmpty());
        if (crumbs.cardinality() == points.size()) crumbs.clear();
    }

    @FunctionalInterface
    private interface Visit {
        void lump(int cell, int lump);
    }

    private static void eachLump(SolidLayout layout, IntBinaryOperator owners, Visit visit) {
        for (int cell = 0; cell < layout.mesh.cells(); cell++) {
            for (int lump = 0; lump < layout.lumps.count(cell); lump++) {
                if (!layout.treatment.isVoid(owners.applyAsInt(cell, lump))) visit.lump(cell, lump);
            }
        }
    }

    int of(int cell, int lump) {
        return parts.length == 0 ? 0 : parts[functions.any(cell, lump)];
    }
}
