package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/** The parts of the material that hang together along edges. */
public final class Bodies {
    /** A part with less true material than this share of a cell is left by chords, or by a crack's snapping to nodes. */
    private static final double CRUMB = 1e-5;

    /** The same for a part on a side of the box, which may be a thin foil that is held there. */
    private static final double CRUMB_ON_A_SIDE = 1e-10;

    /** A point in each. */
    private final List<Point> points = new ArrayList<>();

    private final Layout layout;
    private final Mesh mesh;
    private final Seams seams;

    /** A cell that was not examined is the item of its own number. The pieces of the others follow. */
    private final Map<PieceShape, Integer> items = new HashMap<>();

    private int[] bodyOfItem = {};

    private Bodies(Layout layout, Seams seams) {
        this.layout = layout;
        this.mesh = layout.mesh();
        this.seams = seams;
    }

    public static Bodies of(Layout layout, Seams seams) {
        var bodies = new Bodies(layout, seams);
        if (seams.examined().isEmpty() && !layout.hasEmptyCells())
            bodies.points.add(layout.mesh().box().center());
        else bodies.number(bodies.join());
        return bodies;
    }

    /** The body of one of a cell's pieces that have material. */
    public int of(int cell, int piece) {
        if (bodyOfItem.length == 0) return 0;
        return bodyOfItem[
                seams.examined().get(cell) ? item(layout.material(cell).get(piece)) : cell];
    }

    private int item(PieceShape piece) {
        return Objects.requireNonNull(items.get(piece));
    }

    private UnionFind join() {
        seams.examined().stream()
                .forEach(cell -> layout.material(cell).forEach(piece -> items.put(piece, mesh.cells() + items.size())));
        var sets = new UnionFind(mesh.cells() + items.size());
        Stream.concat(
                        seams.joined().stream(),
                        seams.separated().entrySet().stream()
                                .filter(faces -> faces.getKey() instanceof Parting parting && parting.holds())
                                .flatMap(faces -> faces.getValue().stream()))
                .forEach(contact -> sets.join(
                        item(contact.first().piece()), item(contact.second().piece())));
        for (int cell = seams.examined().nextClearBit(0);
                cell < mesh.cells();
                cell = seams.examined().nextClearBit(cell + 1)) {
            for (int k = 0; !layout.isEmpty(cell) && k < mesh.nodeCount(cell); k++) {
                int other = mesh.neighbour(cell, k);
                if (other < 0 || (!seams.examined().get(other) && layout.isEmpty(other))) continue;
                // No void's edge and no barrier crosses this neighbour, so any of its pieces stands for all.
                if (!seams.examined().get(other)) sets.join(cell, other);
                else if (!layout.material(other).isEmpty())
                    sets.join(cell, item(layout.material(other).get(0)));
            }
        }
        return sets;
    }

    private void number(UnionFind sets) {
        bodyOfItem = new int[mesh.cells() + items.size()];
        Arrays.fill(bodyOfItem, -1);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (seams.examined().get(cell)) {
                for (PieceShape piece : layout.material(cell)) note(sets, item(piece), cell, piece.outline()::middle);
            } else if (!layout.isEmpty(cell)) {
                note(sets, cell, cell, mesh.polygon(cell)::apex);
            }
        }
    }

    private void note(UnionFind sets, int item, int cell, Supplier<Point> middle) {
        int root = sets.find(item);
        if (bodyOfItem[root] < 0) {
            bodyOfItem[root] = points.size();
            points.add(mesh.toGlobal(cell, middle.get()));
        }
        bodyOfItem[item] = bodyOfItem[root];
    }

    /**
     * Takes out of the layout the parts that only the mesh makes, as between a crack and the chord of a hole that it
     * grazes. Returns whether there were any, in which case the seams and the bodies must be found again.
     */
    public boolean dropCrumbs(Problem problem) {
        if (points.size() < 2) return false;
        double[] trueArea = new double[points.size()];
        BitSet onSide = new BitSet();
        Map<Integer, List<Runnable>> drops = new TreeMap<>();
        for (int cell : seams.examined().stream().toArray()) {
            for (PieceShape piece : layout.material(cell)) {
                int body = bodyOfItem[item(piece)];
                Optional<Region> hole = problem.regionAt(
                                mesh.toGlobal(cell, piece.outline().middle()))
                        .filter(Region::isVoid);
                if (hole.isEmpty())
                    trueArea[body] +=
                            piece.outline().area() / mesh.polygon(cell).area();
                if (isOnASide(cell, piece)) onSide.set(body);
                drops.computeIfAbsent(body, key -> new ArrayList<>())
                        .add(() -> layout.drop(
                                cell, piece, hole.map(layout.regions()::indexOf).orElse(Cuts.NOBODY)));
            }
        }
        // A body with a cell that was not examined is at least that large.
        for (int cell = seams.examined().nextClearBit(0);
                cell < mesh.cells();
                cell = seams.examined().nextClearBit(cell + 1)) {
            if (bodyOfItem[cell] >= 0) trueArea[bodyOfItem[cell]] = 1;
        }
        drops.keySet().removeIf(body -> trueArea[body] > (onSide.get(body) ? CRUMB_ON_A_SIDE : CRUMB));
        drops.values().forEach(pieces -> pieces.forEach(Runnable::run));
        return !drops.isEmpty();
    }

    /** Takes some bodies out of the layout, and adds up their areas by owner. */
    public void drop(BitSet chosen, Map<Integer, Double> areas) {
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double square = mesh.width(cell) * mesh.width(cell);
            if (seams.examined().get(cell) || layout.crossed().get(cell)) {
                for (PieceShape piece : layout.material(cell)) {
                    if (!chosen.get(bodyOfItem[seams.examined().get(cell) ? item(piece) : cell])) continue;
                    areas.merge(layout.owner(cell, piece), piece.outline().area() * square, Double::sum);
                    layout.drop(cell, piece, Cuts.NOBODY);
                }
            } else if (!layout.isEmpty(cell) && chosen.get(bodyOfItem[cell])) {
                areas.merge(layout.cover()[cell], mesh.polygon(cell).area() * square, Double::sum);
                layout.drop(cell);
            }
        }
    }

    private boolean isOnASide(int cell, PieceShape piece) {
        Polygon polygon = mesh.polygon(cell);
        return IntStream.range(0, polygon.size())
                .filter(k -> mesh.neighbour(cell, k) < 0)
                .anyMatch(k -> piece.outline().vertices().stream()
                        .anyMatch(point ->
                                polygon.vertex(k + 1).minus(polygon.vertex(k)).cross(point.minus(polygon.vertex(k)))
                                        == 0));
    }

    public List<Point> points() {
        return points;
    }
}
