package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.measure.Spots.Spot;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Side;

/** Finds on the mesh what a boundary entry or a domain names, and refuses one that selects nothing. */
public final class Locator {
    /** The part of an edge, between two fractions of its length, on which an entry acts. */
    public record Stretch(Boundary boundary, Edge edge, double from, double to) {
        /** A stretch that stops short of a point by this part of its edge still holds it, so that 0.333333 is a third. */
        static final double NEARLY = 1e-5;

        public boolean holds(double fraction) {
            return from - NEARLY <= fraction && fraction <= to + NEARLY;
        }

        public boolean isWhole() {
            return holds(0) && holds(1);
        }

        /** In the cell's local coordinates. */
        public Point at(double fraction) {
            return edge.arc().at(fraction);
        }

        public Edge asEdge() {
            return new Edge(edge.cell(), edge.piece(), edge.arc().part(from, to));
        }
    }

    /** A value's point this near to a node, in cell widths, is that node. */
    private static final double AT_A_NODE = 1e-6;

    /** Two pieces whose functions differ by this much at one point lie on different faces of a crack. */
    private static final double JUMP = 1e-2;

    private final Discretisation space;
    private final Mesh mesh;

    public Locator(Discretisation space) {
        this.space = space;
        mesh = space.mesh();
    }

    public List<Edge> on(Side side) {
        return space.sides().on(side);
    }

    /** A domain on its own is that of an integral. */
    public static String name(Object subject) {
        return subject instanceof Domain ? "the integral " + subject : subject.toString();
    }

    /** The edges on some sides, or around the void of a name. The subject is what to name in a refusal. */
    List<Edge> edges(Set<Side> chosen, Optional<String> hole, Object subject) {
        List<Edge> edges = new ArrayList<>();
        chosen.forEach(side -> edges.addAll(on(side)));
        if (hole.isPresent()) {
            int owner = space.problem().regions().stream()
                    .map(region -> region.isVoid() ? region.name() : "")
                    .toList()
                    .indexOf(hole.get());
            if (owner < 0) throw new InputException(name(subject) + " names no void of this problem", subject);
            edges.addAll(space.cuts().edgesAround(owner));
            edges.addAll(space.sides().facing(owner));
        }
        if (edges.isEmpty())
            throw new InputException(name(subject) + " selects nothing: the mesh finds no material there", subject);
        return edges;
    }

    public List<Stretch> stretches(Boundary boundary) {
        List<Edge> edges = edges(boundary.sides(), boundary.region(), boundary);
        if (boundary.kind() == Boundary.Kind.VALUE)
            edges.removeAll(space.cuts().released().values().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()));
        if (boundary.where().isEmpty())
            return edges.stream().map(edge -> new Stretch(boundary, edge, 0, 1)).toList();
        var condition = LoadQuadrature.of(boundary.where().get(), 1, List.of());
        List<Stretch> stretches = edges.stream()
                .flatMap(edge -> select(boundary, edge, condition).stream())
                .toList();
        if (stretches.stream().allMatch(stretch -> stretch.to - stretch.from < 1e-12))
            throw new InputException(
                    boundary + " selects nothing: the formula of where is zero all along it", boundary);
        return stretches;
    }

    private List<Stretch> select(Boundary boundary, Edge edge, LoadQuadrature condition) {
        Arc arc = edge.global(mesh);
        List<Stretch> chosen = new ArrayList<>();
        for (Interval part : condition.branchesAlong(arc)) {
            // Off the middle, where a round number could be a lone zero of the formula.
            Point inside = arc.at(0.618 * part.low() + 0.382 * part.high());
            if (!isChosen(
                    boundary,
                    condition.snap(inside, Spots.SNAPPED * mesh.width(edge.cell()) + 16 * Math.ulp(inside.length()))))
                continue;
            boolean goesOn = !chosen.isEmpty() && part.low() - chosen.get(chosen.size() - 1).to < 1e-12;
            chosen.add(new Stretch(
                    boundary, edge, goesOn ? chosen.remove(chosen.size() - 1).from : part.low(), part.high()));
        }
        return chosen;
    }

    private static boolean isChosen(Boundary boundary, Point point) {
        try {
            return boundary.where().map(where -> where.at(point)[0] != 0).orElse(true);
        } catch (InputException notFinite) {
            throw new InputException(String.valueOf(notFinite.getMessage()), boundary);
        }
    }

    /** The point of an entry, drawn into the box if rounding has left it outside. */
    private Point inBox(Boundary boundary) {
        Point point = boundary.point().orElseThrow();
        Point inside = Polygon.of(mesh.box().corners()).nearest(point);
        if (!Double.isFinite(point.x() + point.y()))
            throw new InputException(boundary + " selects nothing: the point is not finite", boundary);
        if (!isChosen(boundary, point))
            throw new InputException(boundary + " selects nothing: the formula of where is zero there", boundary);
        return inside;
    }

    /** The node of a value at a point. */
    public int node(Boundary boundary) {
        Point point = boundary.point().orElseThrow();
        int cell = mesh.cellsAt(inBox(boundary))[0];
        int node = Arrays.stream(mesh.nodesOf(cell))
                .boxed()
                .min(Comparator.comparingDouble(other -> mesh.point(other).distance(point)))
                .orElseThrow();
        if (mesh.point(node).distance(point) > AT_A_NODE * mesh.width(cell))
            throw new InputException(
                    boundary + " selects nothing: no node is there, and the nearest is at " + mesh.point(node),
                    boundary);
        if (Spots.touching(space, mesh.point(node)).isEmpty())
            throw new InputException(boundary + " selects nothing: the node lies in a void", boundary);
        return node;
    }

    /** Where a force at a point acts: one spot, or one on each face of a crack. */
    public List<Spot> faces(Boundary boundary, DofMap dofs) {
        var unused = inBox(boundary);
        return faces(boundary.point().orElseThrow(), dofs, boundary);
    }

    List<Spot> faces(Point given, DofMap dofs, Object subject) {
        Point point = Polygon.of(mesh.box().corners()).nearest(given);
        if (point.distance(given) > AT_A_NODE * mesh.width(mesh.cellsAt(point)[0]))
            throw new InputException(name(subject) + " selects nothing: the point lies beyond the box", subject);
        List<Spot> spots = Spots.touching(space, point);
        if (spots.isEmpty()) spots = Spots.nearest(space, point).stream().toList();
        if (spots.isEmpty())
            throw new InputException(name(subject) + " selects nothing: the point lies in a void", subject);
        Map<Spot, Map<Integer, Double>> faces = new LinkedHashMap<>();
        for (Spot spot : spots) {
            Map<Integer, Double> values = values(spot, dofs);
            if (faces.values().stream().allMatch(other -> differ(values, other) || differ(other, values)))
                faces.put(spot, values);
        }
        List<Spot> distinct = new ArrayList<>(faces.keySet());
        if (distinct.size() > 1) space.perfectlyTied().forEach(facet -> keepStiffer(facet, point, distinct));
        return distinct;
    }

    /** A perfect interface parts nothing, so at a point of it the stiffer side stands for both. */
    private void keepStiffer(Cuts.Facet facet, Point point, List<Spot> faces) {

        if (facet.sides().stream()
                .anyMatch(side ->
                        space.piece(side).outline().distance(mesh.toLocal(side.cell(), point)) > 2 * Spots.ON_A_FACE))
            return;
        List<Integer> owners = facet.sides().stream()
                .map(side -> space.piece(side).owner())
                .sorted(Comparator.<Integer>comparingDouble(
                                owner -> space.medium(owner).modulus())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        if (faces.stream().anyMatch(spot -> owner(spot) == owners.get(1)))
            faces.removeIf(spot -> owner(spot) == owners.get(0));
    }

    private int owner(Spot spot) {
        return space.pieces(spot.cell()).get(spot.piece()).owner();
    }

    /** The size of each unknown's function at a spot. */
    public Map<Integer, Double> values(Spot spot, DofMap dofs) {
        Cuts.PieceBasis piece = space.pieces(spot.cell()).get(spot.piece());
        Sample sample = piece.element().at(spot.local());
        int[] blocks = dofs.blocksOf(spot.cell(), piece);
        int components = space.components();
        Map<Integer, Double> values = new HashMap<>();
        for (int j = 0; j < Math.min(sample.unknowns(), blocks.length * components); j++)
            values.put(blocks[j / components] * components + j % components, sample.value(j % components, j));
        return values;
    }

    private static boolean differ(Map<Integer, Double> values, Map<Integer, Double> others) {
        return values.entrySet().stream()
                .anyMatch(value -> Math.abs(value.getValue() - others.getOrDefault(value.getKey(), 0.0)) > JUMP);
    }
}
