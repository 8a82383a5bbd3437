package org.quadxfem.core.internal.space;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Wrap;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;

/** The material on the sides of the box, and where it goes on across the periodic ones. It is found when it is first asked for. */
public final class BoxSides {
    /** An overlap below this part of a cell is rounding. */
    private static final double TOUCHING = 1e-12;

    /** A part of a cell or of the box that is more than rounding, and less than any feature. */
    private static final double INSIDE = 1e-8;

    public record Seam(int axis, Cuts.Facet facet, boolean conforms, Optional<Region> imperfect) implements Wrap {
        @Override
        public List<Cuts.Edge> sides() {
            return facet.sides();
        }
    }

    /** An edge on a side, with the coordinates along that of its two ends. */
    private record Span(Cuts.Edge edge, double start, double end) {
        double low() {
            return Math.min(start, end);
        }

        double high() {
            return Math.max(start, end);
        }

        Cuts.Edge between(double from, double to) {
            return from == start && to == end
                    ? edge
                    : new Cuts.Edge(
                            edge.cell(),
                            edge.piece(),
                            edge.arc().part((from - start) / (end - start), (to - start) / (end - start)));
        }
    }

    private final PlaneSpace space;
    private final Mesh mesh;
    private final Map<Side, List<Cuts.Edge>> edges = new ConcurrentHashMap<>();
    private final Map<Integer, List<Seam>> wraps = new ConcurrentHashMap<>();

    BoxSides(PlaneSpace space) {
        this.space = space;
        mesh = space.mesh();
    }

    public List<Cuts.Edge> on(Side side) {
        return edges.computeIfAbsent(side, this::find);
    }

    public List<Seam> wraps(List<Periodic> joined) {
        return joined.stream()
                .flatMap(sides -> wraps.computeIfAbsent(sides.axis(), axis -> match(sides)).stream())
                .toList();
    }

    /** The stretches of periodic sides across which the material meets a void. */
    public List<Cuts.Edge> facing(int hole) {
        List<Cuts.Edge> found = new ArrayList<>();
        Box box = mesh.box();
        for (Periodic sides : space.problem().periodic()) {
            for (int which = 0; which < 2; which++) {
                List<Span> opposite = spans(sides, 1 - which);
                for (Span gap : uncovered(spans(sides, which), opposite)) {
                    double middle = (gap.start + gap.end) / 2;
                    // A little inside, since the void's formula may be zero on the side.
                    Point inside = box.at(which == 0 ? 1 - INSIDE : INSIDE, which == 0 ? 1 - INSIDE : INSIDE);
                    if (TrueShapes.ownerAt(
                                    space.problem(),
                                    sides.axis() == 0 ? Point.of(inside.x(), middle) : Point.of(middle, inside.y()))
                            == hole) found.add(gap.edge);
                }
            }
        }
        return found;
    }

    /** The parts of some spans that others leave out. Both rise. */
    private List<Span> uncovered(List<Span> spans, List<Span> others) {
        List<Span> gaps = new ArrayList<>();
        int next = 0;
        for (Span span : spans) {
            for (double from = span.low(); from < span.high(); ) {
                while (next < others.size() && others.get(next).high() <= from) next++;
                double to = next == others.size()
                        ? span.high()
                        : Math.min(span.high(), others.get(next).low());
                if (to - from > INSIDE * mesh.width(span.edge.cell()))
                    gaps.add(new Span(
                            span.start < span.end ? span.between(from, to) : span.between(to, from), from, to));
                from = next == others.size() ? span.high() : others.get(next).high();
            }
        }
        return gaps;
    }

    private List<Cuts.Edge> find(Side side) {
        List<Cuts.Edge> found = new ArrayList<>();
        Box whole = mesh.box();
        mesh.search(
                box -> side.holds(whole, Point.of(box.x0(), box.y0()))
                                || side.holds(whole, Point.of(box.x1(), box.y1()))
                        ? Mesh.Overlap.PARTIAL
                        : Mesh.Overlap.NONE,
                cell -> {},
                cell -> {
                    Box local = mesh.polygon(cell).box();
                    List<Cuts.PieceBasis> pieces = space.pieces(cell);
                    for (int f = 0; f < pieces.size(); f++) {
                        for (Arc arc : pieces.get(f).outline().sides()) {
                            if (arc.isStraight()
                                    && side.holds(local, arc.from())
                                    && side.holds(local, arc.to())
                                    && !arc.from().equals(arc.to())) found.add(new Cuts.Edge(cell, f, arc));
                        }
                    }
                });
        return found;
    }

    /** Walks along both sides at once. */
    private List<Seam> match(Periodic sides) {
        List<Span> low = spans(sides, 0);
        List<Span> high = spans(sides, 1);
        List<Seam> found = new ArrayList<>();
        for (int i = 0, j = 0; i < low.size() && j < high.size(); ) {
            Span outside = low.get(i);
            Span inside = high.get(j);
            double from = Math.max(outside.low(), inside.low());
            double to = Math.min(outside.high(), inside.high());
            if (to - from > TOUCHING * mesh.width(inside.edge.cell()) + 8 * Math.ulp(to)) {
                Optional<Region> imperfect = space.regionsAt(List.of(inside.edge, outside.edge))
                        .filter(region -> region.interfaceStiffness().isPresent())
                        .findFirst();
                boolean conforms =
                        imperfect.isEmpty() && space.isPlain(inside.edge.cell()) && space.isPlain(outside.edge.cell());
                // Counter-clockwise, the right side rises and the top falls.
                double first = sides.axis() == 0 ? from : to;
                double last = sides.axis() == 0 ? to : from;
                found.add(new Seam(
                        sides.axis(),
                        conforms
                                ? new Cuts.Facet(inside.edge, outside.edge)
                                : new Cuts.Facet(inside.between(first, last), outside.between(last, first)),
                        conforms,
                        imperfect));
            }
            if (outside.high() < inside.high()) i++;
            else j++;
        }
        return found;
    }

    private List<Span> spans(Periodic sides, int which) {
        return on(sides.sides().get(which)).stream()
                .map(edge -> new Span(edge, along(sides, edge, edge.from()), along(sides, edge, edge.to())))
                .sorted(Comparator.comparingDouble(Span::low))
                .toList();
    }

    /** At a node it has the same bits on both sides. */
    private double along(Periodic sides, Cuts.Edge edge, Point local) {
        int vertex = mesh.polygon(edge.cell()).vertices().indexOf(local);
        Point point = vertex < 0 ? mesh.toGlobal(edge.cell(), local) : mesh.point(mesh.node(edge.cell(), vertex));
        return sides.axis() == 0 ? point.y() : point.x();
    }
}
