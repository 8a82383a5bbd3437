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
import org.quadxfem.core.internal.space.BoxSides;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The blocks that plain cells share across periodic sides, with the jump that each follower is given. */
public final class PeriodicTwins {
    /** Values that differ by this part of their size contradict each other. */
    private static final double CONTRADICTS = 1e-9;

    private final Discretisation space;
    private final DofMap dofs;
    private final SortedMap<Integer, Integer> leaders = new TreeMap<>();
    private final Map<Integer, Point> points = new HashMap<>();
    /** By block, the size of a cell that it lies in. */
    private final Map<Integer, Double> widths = new HashMap<>();

    private PeriodicTwins(Discretisation space, DofMap dofs) {
        this.space = space;
        this.dofs = dofs;
    }

    static PeriodicTwins of(Discretisation space, DofMap dofs) {
        var twins = new PeriodicTwins(space, dofs);
        for (BoxSides.Wrap wrap : space.wraps()) {
            if (!wrap.conforms()) continue;
            int[] high = twins.along(wrap.facet().inside());
            int[] low = twins.along(wrap.facet().outside());
            for (int k = 0; k < high.length; k++) twins.join(high[k], low[low.length - 1 - k]);
        }
        twins.leaders.replaceAll((follower, leader) -> twins.leader(leader));
        return twins;
    }

    /** The blocks on a segment of a plain cell, with both its ends. */
    private int[] along(Cuts.Edge edge) {
        Mesh mesh = space.mesh();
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

    private Point point(int block) {
        return Objects.requireNonNull(points.get(block));
    }

    /** How many periods a follower lies beyond its leader. */
    private long periods(int follower, Periodic sides) {
        Point step = point(follower).minus(point(leader(follower)));
        Box box = space.mesh().box();
        return Math.round(sides.axis() == 0 ? step.x() / box.width() : step.y() / box.height());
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
        Set<Point> contradictions = new LinkedHashSet<>();
        leaders.forEach((follower, leader) -> {
            for (int c = 0; c < size; c++) {
                double jump = 0;
                for (Periodic sides : space.problem().periodic())
                    jump += (double) periods(follower, sides) * sides.jump(c);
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
