package org.quadxfem.core.solution;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;

/** The unknowns that the given values fix: interpolated at nodes in the material, and fitted where a side is cut or enriched. */
final class Constraints {
    /** An unknown's value, and the entry that gave it. */
    record Given(double value, Boundary boundary) {}

    final SortedMap<Integer, Given> given = new TreeMap<>();
    final BitSet fixed = new BitSet();

    /**
     * Where some combination of functions vanishes on a side though none of them does, that combination stays free.
     * Each fixed unknown here then also follows free ones, with these weights.
     */
    final Map<Integer, Map<Integer, Double>> ties = new HashMap<>();

    /** The cells at nodes that are held alone. */
    final BitSet pinnedCells = new BitSet();

    private final Space space;
    private final Numbering numbering;
    private final Support support;

    Constraints(Space space, Numbering numbering, Places places) {
        this.space = space;
        this.numbering = numbering;
        support = new Support(space);
        List<Boundary> values = space.problem.boundaries().stream()
                .filter(entry -> entry.kind() == Boundary.Kind.VALUE)
                .toList();
        for (Boundary boundary : values) {
            if (boundary.point().isPresent()) pin(boundary, places.pins(boundary));
            else places.edges(boundary).forEach(edge -> interpolate(boundary, edge));
        }
        support.requireHeld();
        for (int c = 0; c < space.components; c++) {
            Map<Side, Boundary> last = new EnumMap<>(Side.class);
            for (Boundary boundary : values) {
                if (boundary.holds(c)) boundary.sides().forEach(side -> last.put(side, boundary));
            }
            var fit = new SideFit(space, numbering, given, c);
            last.forEach((side, boundary) -> places.on(side).forEach(edge -> fit.add(boundary, edge)));
            fit.solve(ties);
        }
        given.keySet().forEach(fixed::set);
    }

    private void pin(Boundary boundary, List<Places.Pin> pins) {
        Places.Pin pin = pins.get(0);
        pins.forEach(each -> pinnedCells.set(each.cell()));
        set(boundary, numbering.ofNode(pin.node()), space.valueAt(boundary.field(), pin.node()));
        hold(boundary, pin.cell(), pin.fragment(), space.mesh.point(pin.node()));
    }

    private void interpolate(Boundary boundary, Edge edge) {
        Mesh mesh = space.mesh;
        for (int j = 1; j < space.order; j++) {
            int block = numbering
                    .blocksOf(edge.cell())[mesh.polygon(edge.cell()).vertices().indexOf(edge.from()) * space.order + j];
            set(boundary, block, boundary.field().at(numbering.segments.point(block)));
        }
        for (Point end : List.of(edge.from(), edge.to())) {
            hold(boundary, edge.cell(), edge.fragment(), mesh.toGlobal(edge.cell(), end));
            int k = mesh.polygon(edge.cell()).vertices().indexOf(end);
            if (k < 0) continue;
            int node = mesh.node(edge.cell(), k);
            set(boundary, numbering.ofNode(node), space.valueAt(boundary.field(), node));
        }
    }

    private void hold(Boundary boundary, int cell, int fragment, Point point) {
        for (int c = 0; c < space.components; c++) {
            if (boundary.holds(c)) support.hold(cell, fragment, point, c);
        }
    }

    private void set(Boundary boundary, int block, double[] value) {
        for (int c = 0; c < value.length; c++) {
            if (boundary.holds(c)) given.put(block * value.length + c, new Given(value[c], boundary));
        }
    }

    /** The coefficients of the functions themselves, from those of the system. */
    double[] untie(double[] solved) {
        if (ties.isEmpty()) return solved;
        double[] coefficients = solved.clone();
        ties.forEach((unknown, followed) ->
                followed.forEach((free, weight) -> coefficients[unknown] += weight * solved[free]));
        return coefficients;
    }
}
