package org.quadxfem.formulations.sbfem;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Sample;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** The element of a brick of an isotropic material, from that of one that it turns or mirrors into. The 6,210 patterns are 227 such. */
final class Mirrored implements Element3 {
    /** Takes each axis to another, reversed if its bit is set. */
    private record Symmetry(List<Integer> axes, int reversed) {
        int sign(int axis) {
            return 1 - 2 * (reversed >> axis & 1);
        }

        int place(int own) {
            int place = 0;
            for (int axis = 0; axis < 3; axis++)
                place += (1 + sign(axis) * (Brick.steps(own, axis) - 1))
                        * (axes.get(axis) == 2 ? 9 : 2 * axes.get(axis) + 1);
            return place;
        }

        int hanging(Brick cell) {
            int hanging = 0;
            for (int node = 8; node < cell.size(); node++) hanging |= 1 << place(cell.place(node));
            return hanging;
        }
    }

    private static final List<Symmetry> ALL = IntStream.range(0, 48)
            .mapToObj(k -> new Symmetry(
                    IntStream.range(0, 3)
                            .mapToObj(axis -> (k / 8 + axis * (1 + k / 24)) % 3)
                            .toList(),
                    k % 8))
            .toList();

    private final Element3 other;
    private final Symmetry symmetry;
    private final Box3 box;
    private final int components;

    /** By unknown, the other's, and its sign. */
    private final int[] unknowns;

    private final int[] signs;

    private Mirrored(Brick cell, Brick image, Element3 other, Symmetry symmetry, int components) {
        this.other = other;
        this.symmetry = symmetry;
        this.components = components;
        box = cell.box();
        List<Integer> places =
                IntStream.range(0, image.size()).mapToObj(image::place).toList();
        unknowns = IntStream.range(0, cell.size() * components)
                .map(j -> places.indexOf(symmetry.place(cell.place(j / components))) * components
                        + component(j % components))
                .toArray();
        signs = IntStream.range(0, unknowns.length)
                .map(j -> sign(j % components))
                .toArray();
    }

    /** Given the elements of the patterns that are least among their images. */
    static Element3 of(Brick cell, int components, Function<Brick, Element3> least) {
        Symmetry best = ALL.stream()
                .filter(one -> IntStream.range(0, 3)
                        .allMatch(axis -> cell.box().length(axis) == cell.box().length(one.axes.get(axis))))
                .min(Comparator.comparingInt(one -> one.hanging(cell)))
                .orElseThrow();
        if (best.hanging(cell) == cell.hanging()) return least.apply(cell);
        Brick image = Brick.of(cell.box(), best.hanging(cell));
        return new Mirrored(cell, image, least.apply(image), best, components);
    }

    private int component(int own) {
        return components == 1 ? 0 : symmetry.axes.get(own);
    }

    private int sign(int component) {
        return components == 1 ? 1 : symmetry.sign(component);
    }

    @Override
    public RealMatrix stiffness() {
        double[][] theirs = other.stiffness().getData();
        return rows(unknowns.length, i -> j -> signs[i] * theirs[unknowns[i]][j]);
    }

    /** Each from a row over the other's unknowns. */
    private RealMatrix rows(int count, IntFunction<IntToDoubleFunction> theirs) {
        double[][] rows = new double[count][unknowns.length];
        for (int i = 0; i < count; i++) {
            IntToDoubleFunction row = theirs.apply(i);
            for (int j = 0; j < unknowns.length; j++) rows[i][j] = signs[j] * row.applyAsDouble(unknowns[j]);
        }
        return new Array2DRowRealMatrix(rows, false);
    }

    @Override
    public Sample at(Point3 point) {
        double[] there = new double[3];
        for (int axis = 0; axis < 3; axis++)
            there[symmetry.axes.get(axis)] = box.center().along(symmetry.axes.get(axis))
                    + symmetry.sign(axis) * (point.along(axis) - box.center().along(axis));
        return back(other.at(Point3.of(there[0], there[1], there[2])), point);
    }

    @Override
    public List<Sample> samples(int degree) {
        return other.samples(degree).stream()
                .map(sample -> {
                    Point3 offset = Point3.of(sample.position()).minus(box.center());
                    IntToDoubleFunction along = axis -> symmetry.sign(axis) * offset.along(symmetry.axes.get(axis));
                    return back(
                            sample,
                            box.center()
                                    .plus(Point3.of(
                                            along.applyAsDouble(0), along.applyAsDouble(1), along.applyAsDouble(2))));
                })
                .toList();
    }

    private Sample back(Sample theirs, Point3 point) {
        return Sample.of(
                point,
                theirs.weight(),
                rows(components, c -> j -> sign(c) * theirs.value(component(c), j)),
                rows(3 * components, k -> {
                    int entry = 3 * component(k / 3) + symmetry.axes.get(k % 3);
                    int sign = sign(k / 3) * symmetry.sign(k % 3);
                    return j -> sign * theirs.gradient(entry, j);
                }));
    }
}
