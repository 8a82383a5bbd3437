package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/**
 * For each part of the body, the rigid motion that best fits its given values. The system is solved for the rest, so
 * that a wall at 300 K costs no digits.
 */
public final class RigidMotion {
    private record Datum(int part, Position point, int component, double value, double weight) {}

    /** A constant, which is taken out first so that equal values cancel exactly; and a multiple of each mode about a point. */
    private record Motion(RealVector constant, Position origin, RealVector factors) {}

    private final Discretisation space;
    private final DofMap dofs;
    private final List<Datum> data = new ArrayList<>();
    private final Map<Integer, Motion> motions = new HashMap<>();

    /** Whether all parts move as one: there is only one, or an enrichment's jump lets several share their nodes. */
    private final boolean asOne;

    private int[] partOfBlock = {};

    RigidMotion(Discretisation space, DofMap dofs) {
        this.space = space;
        this.dofs = dofs;
        asOne = space.cuts().parts().size() == 1
                || Stream.concat(
                                space.problem().enrichments().stream(),
                                space.problem().regions().stream().flatMap(region -> region.enrichment().stream()))
                        .anyMatch(enrichment -> enrichment.traits().contains(Trait.JUMP));
    }

    /** Notes a given value. A stiff material counts for more, since it loses more digits. */
    void add(int cell, int piece, Position point, int component, double value) {
        add(cell, piece, point, component, value, Double.POSITIVE_INFINITY);
    }

    /** Notes the value that a spring pulls towards. A weak one counts for less. */
    void add(int cell, int piece, Position point, int component, double value, double stiffness) {
        double weight = Math.min(
                stiffness * space.mesh().box().size(),
                space.medium(space.pieces(cell).get(piece).owner()).modulus());
        if (weight > 0) data.add(new Datum(part(cell, piece), point, component, value, weight));
    }

    private int part(int cell, int piece) {
        return asOne ? 0 : space.cuts().part(cell, piece);
    }

    /** Fits the values noted so far. */
    void fit() {
        if (!space.movesFreely() || data.stream().allMatch(datum -> datum.value == 0)) return;
        data.stream().collect(Collectors.groupingBy(Datum::part)).forEach((part, own) -> motions.put(part, fit(own)));
        data.clear();
        if (asOne) return;
        partOfBlock = new int[dofs.blocks()];
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            List<? extends CellPiece> pieces = space.pieces(cell);
            for (int f = 0; f < pieces.size(); f++) {
                for (int block : dofs.blocksOf(cell, pieces.get(f))) partOfBlock[block] = part(cell, f);
            }
        }
    }

    private Motion fit(List<Datum> own) {
        Datum stiffest = Collections.max(own, Comparator.comparingDouble(Datum::weight));
        double[] constant = new double[space.components()];
        Arrays.setAll(
                constant,
                c -> own.stream()
                        .filter(datum -> datum.component == c)
                        .max(Comparator.comparingDouble(Datum::weight))
                        .map(Datum::value)
                        .orElse(0.0));
        int count = modes(stiffest.point, stiffest.point).length;
        RealMatrix gram = new Array2DRowRealMatrix(count, count);
        RealVector right = new ArrayRealVector(count);
        for (Datum datum : own) {
            double[][] modes = modes(datum.point, stiffest.point);
            for (int i = 0; i < count; i++) {
                double term = datum.weight / stiffest.weight * modes[i][datum.component];
                right.addToEntry(i, term * (datum.value - constant[datum.component]));
                for (int j = 0; j < count; j++) gram.addToEntry(i, j, term * modes[j][datum.component]);
            }
        }
        // A mode that the values hardly see is left out, since any motion will do that is not large.
        double ridge = 1e-12 * gram.getTrace();
        for (int i = 0; i < count; i++) gram.addToEntry(i, i, ridge);
        return new Motion(
                new ArrayRealVector(constant),
                stiffest.point,
                new LUDecomposition(gram, 0).getSolver().solve(right));
    }

    private double[][] modes(Position point, Position origin) {
        return space.problem()
                .continuum()
                .motions(Point3.of(point)
                        .minus(Point3.of(origin))
                        .times(1 / space.mesh().box().size()));
    }

    /** A value at a point, less the motion there of the part and the component that an unknown belongs to. */
    public double relative(double value, int unknown, Position point) {
        return motions.isEmpty()
                ? value
                : relative(value, partOf(unknown / space.components()), point, unknown % space.components());
    }

    private double relative(double value, int part, Position point, int component) {
        Motion motion = motions.get(part);
        if (motion == null) return value;
        double[][] modes = modes(point, motion.origin);
        double rest = value - motion.constant.getEntry(component);
        for (int k = 0; k < modes.length; k++) rest -= motion.factors.getEntry(k) * modes[k][component];
        return rest;
    }

    private int partOf(int block) {
        return asOne ? 0 : partOfBlock[block];
    }

    /** Adds a multiple of the motion to some coefficients. */
    public void addTo(double[] coefficients, double factor) {
        if (motions.isEmpty() || factor == 0) return;
        int components = space.components();
        // By part and component: the motion at the box's centre, and its slopes.
        Position center = space.mesh().box().center();
        double size = space.mesh().box().size();
        double[][] planes = new double[(asOne ? 1 : space.cuts().parts().size()) * components][];
        Arrays.setAll(planes, k -> plane(k / components, k % components, center, size));
        if (asOne && Arrays.stream(planes).allMatch(plane -> plane[1] == 0 && plane[2] == 0 && plane[3] == 0)) {
            // A constant needs no node's place.
            for (int c = 0; c < components; c++) {
                double constant = factor * planes[c][0];
                for (int unknown = c; unknown < dofs.nodalBlocks() * components; unknown += components)
                    coefficients[unknown] += constant;
            }
            return;
        }
        ObjIntConsumer<Position> add = (point, block) -> {
            for (int c = 0; c < components; c++) {
                double[] plane = planes[partOf(block) * components + c];
                coefficients[block * components + c] += factor
                        * (plane[0]
                                + plane[1] * (point.along(0) - center.along(0))
                                + plane[2] * (point.along(1) - center.along(1))
                                + (plane[3] == 0 ? 0 : plane[3] * (point.along(2) - center.along(2))));
            }
        };
        Parallel.chunks(space.mesh().nodes(), 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                if (dofs.ofNode(node) >= 0) add.accept(space.mesh().point(node), dofs.ofNode(node));
            }
        });
        // Enriched functions take no part in the motion.
        for (int block = dofs.nodeBlocks(); block < dofs.nodalBlocks(); block++)
            add.accept(dofs.pastTheNodes(block), block);
    }

    private double[] plane(int part, int component, Position center, double size) {
        Motion motion = motions.get(part);
        double[] plane = {-relative(0, part, center, component), 0, 0, 0};
        for (int axis = 0; motion != null && axis < space.axes(); axis++) {
            double[][] modes = modes(Point3.unit(axis).times(size), Point3.of(0, 0, 0));
            double[][] atOrigin = modes(center, center);
            for (int k = 0; k < modes.length; k++)
                plane[1 + axis] += motion.factors.getEntry(k) * (modes[k][component] - atOrigin[k][component]) / size;
        }
        return plane;
    }
}
