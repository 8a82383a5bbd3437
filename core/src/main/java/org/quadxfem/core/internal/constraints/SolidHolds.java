package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.measure.SolidLocator;
import org.quadxfem.core.internal.quadrature.Subdivision;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;

/** The holds on the facets of an octree's mesh. */
public final class SolidHolds implements Holds {
    /** The share of an entry's area that may lie past its last nodes. */
    private static final double LOOSE = 0.35;

    /** The parts of the field's range from which a jump between two entries, and what the nodes miss of one, are worth a warning. */
    private static final double JUMP = 1e-3;

    private static final double MISSED = 0.2;

    /** A facet on which an entry acts, with the share of it. */
    public record Held(Boundary boundary, Facet3 facet, double share) {}

    private final SolidSpace space;
    private final Mesh3 mesh;
    private final DofMap dofs;
    private final Dirichlet dirichlet;
    private final SolidLocator locator;

    /** Those of values and springs, in the order of their entries. */
    private final List<Held> held = new ArrayList<>();

    private final BitSet withCopies = new BitSet();

    SolidHolds(SolidSpace space, DofMap dofs, Dirichlet dirichlet) {
        this.space = space;
        this.mesh = space.mesh();
        this.dofs = dofs;
        this.dirichlet = dirichlet;
        locator = new SolidLocator(space);
        space.cuts().extras().stream()
                .filter(Extra::onCopy)
                .forEach(extra -> extra.node().ifPresent(withCopies::set));
    }

    public List<Held> held() {
        return held;
    }

    private static boolean fixesNodes(Boundary boundary) {
        return !boundary.faces().isEmpty() && boundary.stiffness().isEmpty();
    }

    @Override
    public void add(Boundary boundary, Caveats caveats) {
        Subdivision rule = locator.following(boundary.where().stream().toList());
        List<Held> own = locator.facets(boundary).stream()
                .map(facet -> new Held(
                        boundary, facet, boundary.where().isEmpty() ? 1 : locator.share(boundary, facet, rule)))
                .toList();
        held.addAll(own);
        own.stream()
                .filter(one -> !fixesNodes(boundary)
                        || (one.share == 1 && !space.isPlain(one.facet.inside().cell())))
                .forEach(this::noteTie);
        if (!fixesNodes(boundary)) return;
        var done = new BitSet();
        own.forEach(one -> interpolate(one, false, done));
        boolean missed = done.isEmpty() && boundary.where().isPresent();
        if (missed) own.forEach(one -> interpolate(one, true, done));
        List<Held> partial = own.stream().filter(one -> one.share < 1).toList();
        if (partial.isEmpty() || (!missed && area(partial) <= LOOSE * area(own))) return;
        partial.forEach(one -> caveats.unresolved().add(one.facet.inside().cell()));
        caveats.warnings()
                .add("The mesh is too coarse for " + boundary + ", which ends between nodes near "
                        + mesh.box(partial.get(0).facet.inside().cell()).center() + "; refine there.");
    }

    private double area(List<Held> some) {
        return some.stream()
                .mapToDouble(one -> one.share
                        * one.facet.area()
                        * Math.pow(mesh.width(one.facet.inside().cell()), 2))
                .sum();
    }

    private static Point3 middle(List<Point3> polygon) {
        Point3 sum = polygon.get(0);
        for (int k = 1; k < polygon.size(); k++) sum = sum.plus(polygon.get(k));
        return sum.times(1.0 / polygon.size());
    }

    private void noteTie(Held one) {
        List<Point3> largest = Collections.max(
                one.facet.polygons(),
                Comparator.comparingDouble(polygon -> Facet3.area(polygon).length()));
        for (Point3 corner : largest) {
            Point3 point = mesh.toGlobal(one.facet.inside().cell(), corner.towards(middle(largest), 0.226));
            if (Locator.isChosen(one.boundary, point)) dirichlet.noteTie(one.boundary, one.facet.inside(), point);
        }
    }

    /** Takes a node of a facet with its block, and a short step from it into the facet. */
    @FunctionalInterface
    private interface Corner {
        void accept(int node, int block, Point3 step);
    }

    private void eachNode(Facet3 facet, Corner action) {
        int cell = facet.inside().cell();
        CellPiece piece = space.piece(facet.inside());
        int[] blocks = dofs.blocksOf(cell, piece);
        Brick brick = mesh.brick(cell);
        for (int k = 0; k < brick.size(); k++) {
            if (piece.slot(k, 1) < 0) continue;
            Point3 vertex = brick.vertex(k);
            for (List<Point3> polygon : facet.polygons()) {
                if (!polygon.contains(vertex)) continue;
                action.accept(
                        mesh.node(cell, k),
                        blocks[piece.slot(k, 1)],
                        middle(polygon).minus(vertex).times(Dirichlet.STEP * mesh.width(cell)));
                break;
            }
        }
    }

    private void interpolate(Held one, boolean widened, BitSet done) {
        eachNode(one.facet, (node, block, step) -> {
            Point3 point = mesh.point(node);
            if (done.get(block)
                    || !(widened
                            || one.share == 1
                            || Locator.isChosen(one.boundary, point)
                            || Locator.isChosen(one.boundary, point.plus(step)))) return;
            done.set(block);
            dirichlet.holdOnSide(one.boundary, one.facet.inside(), block, point, valueAt(one.boundary, node, step));
        });
    }

    /** A node with copies may lie on a jump. */
    private double[] valueAt(Boundary boundary, int node, Point3 step) {
        return withCopies.get(node)
                ? Discretisation.limit(boundary.field(), mesh.point(node), step)
                : boundary.field().at(mesh.point(node));
    }

    @Override
    public void check(DiscreteField field, double range, Caveats caveats) {
        List<Boundary> entries = held.stream()
                .map(Held::boundary)
                .distinct()
                .filter(SolidHolds::fixesNodes)
                .toList();
        Map<Boundary, Subdivision> rules = entries.stream()
                .collect(Collectors.toMap(entry -> entry, entry -> locator.following(List.of(entry.field()))));
        Set<Point3> jumps = new LinkedHashSet<>();
        List<Point3> missed = new ArrayList<>();
        for (int c = 0; c < space.components(); c++) {
            int component = c;
            IdentityHashMap<Facet3, Held> winners = new IdentityHashMap<>();
            held.stream()
                    .filter(one -> fixesNodes(one.boundary) && one.boundary.holds(component))
                    .forEach(one -> winners.put(one.facet, one));
            for (Held one : held) {
                if (!one.equals(winners.get(one.facet)) || one.share < 1) continue;
                if (entries.size() > 1) seekJump(one, c, JUMP * range, jumps);
                Subdivision rule = Objects.requireNonNull(rules.get(one.boundary));
                int cell = one.facet.inside().cell();
                if (rule.isSmooth() || !rule.isRough(mesh.box(cell)) || strays(field, one, c, rule) <= MISSED * range)
                    continue;
                missed.add(mesh.box(cell).center());
                caveats.unresolved().add(cell);
            }
        }
        if (!jumps.isEmpty())
            caveats.warnings()
                    .add(
                            "The given values jump at " + Spelling.few(jumps)
                                    + ", so the exact energy and the reactions there are infinite, and these grow with every refinement. The field elsewhere is sound.");
        if (!missed.isEmpty())
            caveats.warnings()
                    .add("The nodes miss a peak or a jump of the given values near " + Spelling.few(missed)
                            + ". Refine at a peak; at a jump the exact energy and the reactions are infinite.");
    }

    /** Another entry may have won at a node of a facet. */
    private void seekJump(Held one, int component, double least, Set<Point3> jumps) {
        eachNode(one.facet, (node, block, step) -> {
            Dirichlet.Nodal given = dirichlet.nodal().get(block * space.components() + component);
            if (given != null
                    && Math.abs(given.value() - valueAt(one.boundary, node, step)[component])
                            > least + 1e-9 * Math.abs(given.value())) jumps.add(mesh.point(node));
        });
    }

    /** How far the solved field leaves an entry's value on a facet. */
    private double strays(DiscreteField field, Held one, int component, Subdivision rule) {
        if (!space.isPlain(one.facet.inside().cell())) return 0;
        Portion portion = locator.portion(one.facet, 2, rule);
        double[] coefficients = field.of(portion.first().cell(), portion.first().piece());
        return IntStream.range(0, portion.points())
                .mapToDouble(q -> {
                    double given = one.boundary.field().at(portion.at(mesh, q))[component];
                    return Math.abs(given - portion.first().samples().get(q).value(coefficients)[component])
                            - 1e-9 * Math.abs(given);
                })
                .max()
                .orElse(0);
    }

    /** At the rim of an entry's where; and in a solid, where a clamped side meets a free one. */
    @Override
    public boolean endsAt(int cell) {
        Box3 near = mesh.box(cell).grown(mesh.box(cell).size() / 2);
        List<Held> close = held.stream()
                .filter(one -> one.boundary.stiffness().isEmpty()
                        && mesh.box(one.facet.inside().cell()).overlaps(near))
                .toList();
        Set<Side3> free = EnumSet.allOf(Side3.class);
        free.removeIf(side -> !mesh.isOn(cell, side)
                || space.problem().isPeriodic(side.axis())
                || close.stream().anyMatch(one -> one.boundary.faces().contains(side)));
        Box3 within = mesh.box();
        return close.stream()
                .anyMatch(one -> (!free.isEmpty()
                                && space.components() == 3
                                && IntStream.range(0, 3).allMatch(one.boundary::holds))
                        || one.share < 1
                        || (one.boundary.where().isPresent()
                                && TrueShapes.round(near.center(), near.size() / 2)
                                        .anyMatch(point ->
                                                !Locator.isChosen(one.boundary, Positions.nearest(within, point)))));
    }
}
