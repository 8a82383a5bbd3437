package org.quadxfem.xfem.internal.solid.enrich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Trilinear;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;

/** One enrichment on one lump of a cell: the blended functions that its nodes carry, less those that vanish there. */
public final class Blend {
    /** A blended function below this part of the enrichment's size in the cell is what rounding leaves of zero. */
    private static final double NOISE = 1e-13;

    /** A function that is no number at a node is taken this far towards the cell's middle. */
    private static final double ASIDE = 1e-9;

    /** Function f at the cell's k-th node, less its own value there. */
    public record Carried(int k, int f, double offset) {}

    private record Terms(Gradient function, double atNode, Gradient interpolant, Gradient ramp)
            implements Blending.Terms {}

    private final Source source;
    private final SolidSite.Ground ground;
    private final int side;
    private final Brick brick;

    /** By function and node. */
    private final double[][] nodal;

    /** By node, 1 if the enrichment chose it and else 0. */
    private final double[] chosen;

    private List<Carried> carried = new ArrayList<>();

    /** The side is that of the lump. */
    public Blend(Source source, int cell, int owner, Optional<SheetValues> level, int side, List<Simplex> tetrahedra) {
        this.source = source;
        this.side = side;
        ground = new SolidSite.Ground(cell, owner, level);
        brick = source.mesh.brick(cell);
        List<List<Gradient>> atNodes =
                IntStream.range(0, brick.size()).mapToObj(this::atNode).toList();
        nodal = new double[atNodes.get(0).size()][brick.size()];
        chosen = new double[brick.size()];
        for (int k = 0; k < chosen.length; k++) {
            int node = source.mesh.node(cell, k);
            chosen[k] = source.chosen.get(node) ? 1 : 0;
            requireFit(atNodes.get(k), brick.vertex(k), false);
            for (int f = 0; f < nodal.length; f++) {
                nodal[f][k] = atNodes.get(k).get(f).getValue();
                Gradient own = Gradient.constant(3, nodal[f][k]);
                if (source.carriers.get(node))
                    carried.add(new Carried(
                            k,
                            f,
                            source.enrichment
                                    .blending()
                                    .apply(new Terms(own, nodal[f][k], own, Gradient.constant(3, chosen[k])))
                                    .getValue()));
            }
        }
        dropVanishing(tetrahedra);
    }

    private List<Gradient> atNode(int k) {
        int own = ground.level().filter(level -> level.at(brick.place(k)) < 0).isPresent() ? -1 : 1;
        Point3 vertex = brick.vertex(k);
        List<Gradient> values = source.enrichment.at(new SolidSite(source, ground, vertex, vertex, own));
        return values.stream().noneMatch(value -> Double.isNaN(value.getValue()))
                ? values
                : source.enrichment.at(
                        new SolidSite(source, ground, vertex.towards(brick.box().center(), ASIDE), vertex, own));
    }

    private void requireFit(List<Gradient> functions, Point3 local, boolean withSlopes) {
        if (functions.size() != nodal.length)
            throw new InputException(
                    source.name() + " has " + functions.size() + " functions at "
                            + source.mesh.toGlobal(ground.cell(), local) + ", and " + nodal.length + " elsewhere",
                    source.subject());
        for (Gradient psi : functions) {
            if (psi.getFreeParameters() != 3)
                throw new InputException(
                        source.name() + " has derivatives by " + psi.getFreeParameters()
                                + " coordinates, but space has 3; make constants with at.constant",
                        source.subject());
            double sum = psi.getValue()
                    + (withSlopes
                            ? psi.getPartialDerivative(0) + psi.getPartialDerivative(1) + psi.getPartialDerivative(2)
                            : 0);
            if (!Double.isFinite(sum))
                throw new InputException(
                        "a function of " + source.name() + ", or its gradient, is " + sum + " at "
                                + source.mesh.toGlobal(ground.cell(), local) + ", but must be finite",
                        source.subject());
        }
    }

    private void dropVanishing(List<Simplex> tetrahedra) {
        var alive = new BitSet();
        double[][] rows = Lanes.blank(4, carried.size());
        double[] noise = IntStream.range(0, nodal.length)
                .mapToDouble(f -> NOISE * largest(f))
                .toArray();
        for (int k = 0; k < tetrahedra.size() && alive.cardinality() < carried.size(); k++) {
            Point3 middle = tetrahedra.get(k).middle();
            tetrahedra.get(k).integrate(2, (point, weight) -> {
                write(point, middle, Trilinear.at(brick, point, middle), rows, 0, true);
                for (int j = 0; j < carried.size(); j++) {
                    if (Math.abs(rows[3][j]) > noise[carried.get(j).f]) alive.set(j);
                }
            });
        }
        carried = alive.stream().mapToObj(carried::get).toList();
    }

    /** A function's greatest size at a node. */
    public double largest(int f) {
        return Arrays.stream(nodal[f]).map(Math::abs).max().orElseThrow();
    }

    public int functions() {
        return nodal.length;
    }

    public List<Carried> carried() {
        return carried;
    }

    public Source source() {
        return source;
    }

    /** Writes the carried functions from a column on, in rows as the nodes' own are given: three derivatives, and the value. */
    void write(Point3 local, Point3 within, double[][] basis, double[][] rows, int first, boolean checked) {
        List<Gradient> psi = source.enrichment.at(new SolidSite(source, ground, local, within, side));
        if (checked) requireFit(psi, local, true);
        Gradient ramp = sum(basis, chosen);
        Gradient[] functions = new Gradient[nodal.length];
        Gradient[] interpolants = new Gradient[nodal.length];
        for (int f = 0; f < nodal.length; f++) {
            functions[f] = psi.get(f)
                    .multiply(source.mesh.width(ground.cell()))
                    .withValue(psi.get(f).getValue());
            interpolants[f] = sum(basis, nodal[f]);
        }
        for (int j = 0; j < carried.size(); j++) {
            Carried one = carried.get(j);
            Gradient blended = source.enrichment
                    .blending()
                    .apply(new Terms(functions[one.f], nodal[one.f][one.k], interpolants[one.f], ramp));
            double value = blended.getValue() - one.offset;
            rows[3][first + j] = value * basis[3][one.k];
            for (int axis = 0; axis < 3; axis++)
                rows[axis][first + j] =
                        blended.getPartialDerivative(axis) * basis[3][one.k] + value * basis[axis][one.k];
        }
    }

    private static Gradient sum(double[][] basis, double[] weights) {
        double[] sums = new double[4];
        for (int row = 0; row < sums.length; row++) {
            for (int k = 0; k < weights.length; k++) sums[row] += weights[k] * basis[row][k];
        }
        return new Gradient(sums[3], sums[0], sums[1], sums[2]);
    }
}
