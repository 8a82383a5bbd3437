package org.quadxfem.xfem.internal.enrich;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/** One enrichment on pieces of a cell that share their nodes' functions: the blended functions that they carry, less those that vanish there. */
final class Blended {
    /** Function f at the cell's k-th node, less its own value there. */
    record Carried(int k, int f, double offset) {}

    private record Terms(Gradient function, double atNode, Gradient interpolant, Gradient ramp)
            implements Blending.Terms {}

    private final Enriched source;
    private final int cell;

    /** By node, its own function or a copy. */
    private final List<Integer> functions;

    private final List<Carried> carried = new ArrayList<>();

    /** By function and node. */
    private final double[][] nodal;
    /** By node, 1 if the enrichment chose it and else 0. */
    private final double[] chosen;
    /** By function, its greatest size at a node. */
    private final double[] largest;

    private final Mesh mesh;

    Blended(Enriched source, int cell, List<Integer> functions, List<PieceShape> pieces) {
        this.functions = functions;
        this.source = source;
        this.cell = cell;
        mesh = source.layout().mesh();
        int[] nodes = mesh.nodesOf(cell);
        nodal = new double[source.units().length][nodes.length];
        largest = new double[nodal.length];
        chosen = new double[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            chosen[k] = source.carriers().chosen().contains(nodes[k]) ? 1 : 0;
            for (int f = 0; f < nodal.length; f++) {
                nodal[f][k] = source.atNode(functions.get(k))[f];
                largest[f] = Math.max(largest[f], Math.abs(nodal[f][k]));
                if (!source.carriers().all().contains(nodes[k])) continue;
                Gradient own = Gradient.constant(2, nodal[f][k]);
                carried.add(new Carried(
                        k,
                        f,
                        source.enrichment()
                                .blending()
                                .apply(new Terms(own, nodal[f][k], own, Gradient.constant(2, chosen[k])))
                                .getValue()));
            }
        }
        dropVanishing(pieces);
    }

    private void dropVanishing(List<PieceShape> pieces) {
        BitSet alive = new BitSet();
        for (PieceShape piece : pieces) {
            if (alive.cardinality() == carried.size()) break;
            var onPiece = new PieceFunctions(this, piece);
            Basis basis = Basis.explicit(mesh.polygon(cell), piece.triangle());
            for (Weighted q : piece.outline()
                    .rule(source.enrichment().degree(), source.enrichment().degree())) {
                var row = new PieceFunctions.Row(basis.at(q.point()), chosen.length + carried.size());
                onPiece.append(q.point(), row);
                for (int j = 0; j < carried.size(); j++) {
                    if (row.aboveNoise[chosen.length + j]) alive.set(j);
                }
                if (alive.cardinality() == carried.size()) break;
            }
        }
        if (alive.cardinality() == carried.size()) return;
        List<Carried> kept = alive.stream().mapToObj(carried::get).toList();
        carried.clear();
        carried.addAll(kept);
    }

    List<Carried> carried() {
        return carried;
    }

    int cell() {
        return cell;
    }

    double[] chosen() {
        return chosen;
    }

    List<Integer> functions() {
        return functions;
    }

    double[] largest() {
        return largest;
    }

    double[][] nodal() {
        return nodal;
    }

    Enriched source() {
        return source;
    }
}
