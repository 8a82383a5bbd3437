package org.quadxfem.core.internal.fracture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The weight q of a domain integral: 1 near the tip, 0 beyond its ring, and interpolated between the nodes. */
record RingWeight(Mesh mesh, Point tip, double inner, double outer) {
    /** The part of the ring's radius within which it is 1. */
    private static final double PLATEAU = 0.6;

    /** Out to a distance, but never within the tip's own cells. */
    static RingWeight of(Mesh mesh, TipRing ring, double reach) {
        double outer = Math.max(reach, 1.001 * ring.inner());
        return new RingWeight(mesh, ring.point(), Math.max(PLATEAU * outer, ring.inner()), outer);
    }

    /** It in one cell. */
    static final class InCell {
        private final double[] nodal;
        private final Basis basis;

        private InCell(double[] nodal, Basis basis) {
            this.nodal = nodal;
            this.basis = basis;
        }

        boolean isEverywhere(double value) {
            return Arrays.stream(nodal).allMatch(q -> q == value);
        }

        /** With derivatives by the local coordinates. */
        Gradient at(Point local) {
            List<Gradient> functions = basis.at(local);
            Gradient sum = functions.get(0).multiply(nodal[0]);
            for (int k = 1; k < nodal.length; k++)
                sum = sum.add(functions.get(k).multiply(nodal[k]));
            return sum;
        }
    }

    InCell in(int cell) {
        return new InCell(
                Arrays.stream(mesh.nodesOf(cell))
                        .mapToDouble(node -> Math.max(
                                0, Math.min(1, (outer - mesh.point(node).distance(tip)) / (outer - inner))))
                        .toArray(),
                Basis.explicit(mesh.polygon(cell)));
    }

    /** Those in which it is not zero. */
    BitSet cells() {
        BitSet near = new BitSet();
        IntConsumer add = cell -> near.set(
                cell,
                Arrays.stream(mesh.nodesOf(cell))
                        .anyMatch(node -> mesh.point(node).distance(tip) < outer));
        mesh.search(box -> box.distance(tip) < outer ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE, add, add);
        return near;
    }
}
