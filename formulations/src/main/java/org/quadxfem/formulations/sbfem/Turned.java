package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * An element of the unit square in an isotropic medium, turned by right angles about its centre. A turn only renumbers
 * the nodes and the axes and changes signs, so the 16 patterns of a balanced mesh need only six cells worked out.
 */
final class Turned implements Element {
    static final Box SQUARE = Box.of(0, 0, 1, 1);

    private final Element base;
    private final int quarters;
    private final int components;

    /** Where each of the base's columns goes, and with what sign. Its interior modes stay where they are. */
    private final int[] columns;

    private final int[] signs;

    /** The element of a cell, from that of the same cell when it is turned back by so many quarters. */
    Turned(Element base, int quarters, Polygon cell, int order, int components) {
        this.base = base;
        this.quarters = quarters;
        this.components = components;
        int unknowns = cell.size() * order * components;
        int shift = cell.vertices().indexOf(turn(Point.of(0, 0), quarters)) * order * components;
        columns = new int[unknowns + base.interiorModes()];
        signs = new int[columns.length];
        Arrays.setAll(
                columns, j -> j < unknowns ? (j - j % components + shift) % unknowns + component(j % components) : j);
        Arrays.setAll(signs, j -> j < unknowns ? componentSign(j % components) : 1);
    }

    private static Point turn(Point point, int quarters) {
        return quarters % 4 == 0 ? point : turn(Point.of(1 - point.y(), point.x()), quarters - 1);
    }

    /** A cell turned back, with its vertices from the lower left again. */
    static Polygon back(Polygon cell, int quarters) {
        List<Point> vertices = new ArrayList<>(
                cell.vertices().stream().map(point -> turn(point, 4 - quarters)).toList());
        Collections.rotate(vertices, -vertices.indexOf(Point.of(0, 0)));
        return Polygon.of(vertices);
    }

    /** The axis that one is turned into. */
    private int axis(int axis) {
        return (axis + quarters) % 2;
    }

    private int axisSign(int axis) {
        return (axis + quarters) % 4 < 2 ? 1 : -1;
    }

    private int component(int component) {
        return components == 1 ? 0 : axis(component);
    }

    private int componentSign(int component) {
        return components == 1 ? 1 : axisSign(component);
    }

    @Override
    public RealMatrix stiffness() {
        RealMatrix own = base.stiffness();
        double[][] turned = new double[own.getRowDimension()][];
        for (int i = 0; i < turned.length; i++)
            turned[columns[i]] = row(signs[i], turned.length, new ArrayRealVector(own.getRow(i), false)::getEntry);
        return new Array2DRowRealMatrix(turned, false);
    }

    private double[] row(int sign, int size, IntToDoubleFunction entries) {
        double[] row = new double[size];
        for (int j = 0; j < size; j++) row[columns[j]] = sign * signs[j] * entries.applyAsDouble(j);
        return row;
    }

    @Override
    public int interiorModes() {
        return base.interiorModes();
    }

    @Override
    public Sample at(Point point) {
        return turned(base.at(turn(point, 4 - quarters)), point);
    }

    @Override
    public List<Sample> samples(int degree) {
        return base.samples(degree).stream()
                .map(sample -> turned(sample, turn(sample.point(), quarters)))
                .toList();
    }

    private Sample turned(Sample sample, Point point) {

        double[][] value = new double[components][];
        double[][] gradient = new double[2 * components][];
        IntStream.range(0, components)
                .forEach(c -> value[component(c)] = row(componentSign(c), columns.length, j -> sample.value(c, j)));
        IntStream.range(0, 2 * components)
                .forEach(entry -> gradient[2 * component(entry / 2) + axis(entry % 2)] = row(
                        componentSign(entry / 2) * axisSign(entry % 2),
                        columns.length,
                        j -> sample.gradient(entry, j)));
        return Sample.of(
                new Weighted(point, sample.weight()),
                new Array2DRowRealMatrix(value, false),
                new Array2DRowRealMatrix(gradient, false));
    }
}
