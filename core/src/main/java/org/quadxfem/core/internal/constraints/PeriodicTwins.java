package org.quadxfem.core.internal.constraints;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.assembly.Twins;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Wrap;
import org.quadxfem.core.internal.space.BoxSides;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;

/** The blocks that plain cells share across periodic sides, with the jump that each follower is given. */
public final class PeriodicTwins {
    /** Values that differ by this part of their size contradict each other. */
    private static final double CONTRADICTS = 1e-9;

    private final Discretisation space;
    private final DofMap dofs;
    private final SortedMap<Integer, Integer> leaders;
    private final Map<Integer, Position> points;

    /** By block, the length or the area of a side of a cell that it lies in. */
    private final Map<Integer, Double> widths;

    private PeriodicTwins(
            Discretisation space,
            DofMap dofs,
            SortedMap<Integer, Integer> leaders,
            Map<Integer, Position> points,
            Map<Integer, Double> widths) {
        this.space = space;
        this.dofs = dofs;
        this.leaders = leaders;
        this.points = points;
        this.widths = widths;
    }

    /** The same, for other jumps. */
    PeriodicTwins with(Discretisation loaded) {
        return new PeriodicTwins(loaded, dofs, leaders, points, widths);
    }

    static PeriodicTwins of(Discretisation space, DofMap dofs) {
        var twins = new PeriodicTwins(space, dofs, new TreeMap<>(), new HashMap<>(), new HashMap<>());
        for (Wrap wrap : space.wraps()) {
            if (wrap.conforms() && wrap instanceof BoxSides.Seam seam) twins.join(seam.facet());
            else if (wrap.conforms()) twins.join((Mesh3) space.mesh(), wrap);
        }
        twins.leaders.replaceAll((follower, leader) -> twins.leader(leader));
        return twins;
    }

    private void join(Cuts.Facet facet) {
        int[] high = along(facet.inside());
        int[] low = along(facet.outside());
        for (int k = 0; k < high.length; k++) join(high[k], low[low.length - 1 - k]);
    }

    /** The nodes of two cells that face each other. */
    private void join(Mesh3 mesh, Wrap wrap) {
        int high = wrap.sides().get(0).cell();
        int low = wrap.sides().get(1).cell();
        int[] highs = dofs.blocksOf(wrap.sides().get(0));
        int[] lows = dofs.blocksOf(wrap.sides().get(1));
        Side3 side = Side3.of(wrap.axis(), true);
        for (int i = 0; i < highs.length; i++) {
            if (!mesh.brick(high).isOn(i, side)) continue;
            Point3 point = mesh.point(mesh.node(high, i));
            for (int j = 0; j < lows.length; j++) {
                if (!mesh.brick(low).isOn(j, side.opposite())) continue;
                Point3 twin = mesh.point(mesh.node(low, j));
                if (point.minus(twin).cross(side.normal()).length() > 0) continue;
                points.put(highs[i], point);
                points.put(lows[j], twin);
                widths.put(highs[i], mesh.width(high) * mesh.width(high));
                widths.put(lows[j], mesh.width(low) * mesh.width(low));
                join(highs[i], lows[j]);
            }
        }
    }

    /** The blocks on a segment of a plain cell, with both its ends. */
    private int[] along(Cuts.Edge edge) {
        Mesh mesh = space.plane().mesh();
        int cell = edge.cell();
        int order = space.order();
        int k = mesh.polygon(cell).vertices().indexOf(edge.from());
        int[] all = new int[dofs.widest()];
        dofs.gather(cell, all, 0);
        int[] blocks = new int[order + 1];
        for (int j = 0; j <= order; j++) {
            blocks[j] = all[(k * order + j) % (mesh.nodeCount(cell) * order)];
            widths.put(blocks[j], mesh.width(cell));
            points.put(
                    blocks[j],
                    j % order == 0
                            ? mesh.point(mesh.node(cell, (k + j / order) % mesh.nodeCount(cell)))
                            : dofs.pastTheNodes(blocks[j]));
        }
        return blocks;
    }

    private int leader(int block) {
        Integer next = leaders.get(block);
        return next == null ? block : leader(next);
    }

    private void join(int one, int other) {
        int first = leader(one);
        int second = leader(other);
        if (first != second) leaders.put(Math.max(first, second), Math.min(first, second));
    }

    public Twins twins() {
        return new Twins(leaders, space.components());
    }

    private Position point(int block) {
        return Objects.requireNonNull(points.get(block));
    }

    /** How many periods a follower lies beyond its leader. */
    private long periods(int follower, Periodic sides) {
        int axis = sides.axis();
        return Math.round((point(follower).along(axis) - point(leader(follower)).along(axis))
                / space.mesh().box().length(axis));
    }

    /** Moves the values that followers are given to their leaders, and returns each follower's jump, less that of the motion. */
    Map<Integer, Double> jumps(
            Map<Integer, Dirichlet.Nodal> nodal, BitSet pinned, RigidMotion motion, Caveats caveats) {
        int size = space.components();
        Map<Integer, Double> jumps = new HashMap<>();
        double scale = nodal.values().stream()
                .mapToDouble(given -> Math.abs(given.value()))
                .max()
                .orElse(0);
        Set<Position> contradictions = new LinkedHashSet<>();
        leaders.forEach((follower, leader) -> {
            for (int c = 0; c < size; c++) {
                double jump = 0;
                for (Periodic sides : space.problem().periodic())
                    jump += sides.jump(c) == 0 ? 0 : (double) periods(follower, sides) * sides.jump(c);
                int own = follower * size + c;
                int led = leader * size + c;
                jumps.put(own, motion.relative(jump, own, point(follower)) - motion.relative(0, led, point(leader)));
                Dirichlet.Nodal held = nodal.remove(own);
                if (held == null) continue;
                Dirichlet.Nodal earlier =
                        nodal.putIfAbsent(led, new Dirichlet.Nodal(held.value() - jump, held.name(), point(leader)));
                if (earlier == null) pinned.set(led, pinned.get(own));
                else if (Math.abs(earlier.value() + jump - held.value()) > CONTRADICTS * (scale + Math.abs(jump)))
                    contradictions.add(point(follower));
                pinned.clear(own);
            }
        });
        if (!contradictions.isEmpty())
            caveats.warnings()
                    .add(
                            "The value given at " + Spelling.few(contradictions)
                                    + " is not that on the opposite side plus the periodic jump, and gives way to it. Make the values periodic, or change the jump.");
        return jumps;
    }

    /**
     * A component of the force on the far side of a period, from those on the fixed unknowns. Where twins are held too, each has a share
     * of that reaction, by the size of its cell, which is not the seam's.
     */
    public double force(Periodic sides, int component, Map<Integer, Double> forces) {
        Map<Integer, Double> together = new HashMap<>(widths);
        leaders.forEach((follower, leader) -> together.merge(leader, widths.getOrDefault(follower, 0.0), Double::sum));
        IntToDoubleFunction on = block -> forces.getOrDefault(block * space.components() + component, 0.0);
        return leaders.entrySet().stream()
                .mapToDouble(twin -> (double) periods(twin.getKey(), sides)
                        * (on.applyAsDouble(twin.getKey())
                                - on.applyAsDouble(twin.getValue())
                                        * widths.getOrDefault(twin.getKey(), 0.0)
                                        / together.getOrDefault(twin.getValue(), 1.0)))
                .sum();
    }
}
