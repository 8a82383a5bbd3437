package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.assembly.Constraints;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Locator.Stretch;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Unknown;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** The unknowns that the given values fix: those of the nodes in the material, on sides and at points. Ties hold the rest. */
public final class Dirichlet {
    /**
     * An unknown's value, and the name under which its reaction counts.
     *
     * @param value less the {@link RigidMotion}
     */
    public record Given(double value, Optional<String> name) {}

    /** A value as it was given, at a point of a part of the body. */
    public record Nodal(double value, Optional<String> name, Point point) {}

    /** A copy's value is the limit from this far along its edge, in cell widths. Snapping moves a crack by less. */
    private static final double STEP = 1e-5;

    private final SortedMap<Integer, Given> given = new TreeMap<>();
    private final Map<Integer, Nodal> nodal = new HashMap<>();
    private final BitSet fixed = new BitSet();
    private final RigidMotion motion;

    /** An enriched function above this at its node jumps there. */
    private static final double JUMPS = 1e-9;

    /** The cells at nodes that are held alone, and the unknowns that no side holds too. */
    private final BitSet pinnedCells = new BitSet();

    private final BitSet pinned = new BitSet();

    /** The stretches of values and springs, in the order of their entries. */
    private final List<Stretch> stretches = new ArrayList<>();

    private final Discretisation space;
    private final Mesh mesh;
    private final DofMap dofs;
    private final RigidBodyCheck support;
    private final BitSet onSides = new BitSet();
    private final PeriodicTwins periodic;

    private Dirichlet(Discretisation space, DofMap dofs) {
        this.space = space;
        this.mesh = space.mesh();
        this.dofs = dofs;
        support = new RigidBodyCheck(space);
        motion = new RigidMotion(space, dofs);
        periodic = PeriodicTwins.of(space, dofs);
    }

    public static Dirichlet of(Discretisation space, DofMap dofs, Locator locator, Caveats caveats) {
        var constraints = new Dirichlet(space, dofs);
        for (Boundary boundary : space.problem().boundaries()) {
            if (boundary.kind() != Boundary.Kind.VALUE) continue;
            if (boundary.point().isPresent()) constraints.pin(boundary, locator);
            else if (boundary.sides().isEmpty() || boundary.stiffness().isPresent())
                locator.stretches(boundary).forEach(constraints::noteTie);
            else
                PartialSides.fitted(space, locator.stretches(boundary), caveats).forEach(constraints::interpolate);
        }
        constraints.pinned.andNot(constraints.onSides);
        constraints.motion.fit();
        dofs.idle().stream().forEach(unknown -> constraints.given.put(unknown, new Given(0, Optional.empty())));
        space.problem().values().forEach(constraints::prescribe);
        caveats.warnings().addAll(SeamWarnings.of(space));
        constraints
                .periodic
                .jumps(constraints.nodal, constraints.pinned, constraints.motion, caveats)
                .forEach((unknown, jump) -> constraints.given.put(unknown, new Given(jump, Optional.empty())));
        constraints.nodal.forEach((unknown, at) -> constraints.given.put(
                unknown, new Given(constraints.motion.relative(at.value, unknown, at.point), at.name)));

        constraints.given.keySet().forEach(constraints.fixed::set);
        return constraints;
    }

    /** On a crack, each face is held. */
    private void pin(Boundary boundary, Locator locator) {
        int node = locator.node(boundary);
        Point point = mesh.point(node);
        for (Spots.Spot spot : Spots.touching(space, point)) {
            int k = Arrays.stream(mesh.nodesOf(spot.cell())).boxed().toList().indexOf(node);
            if (k < 0) continue;
            Cuts.PieceBasis piece = space.pieces(spot.cell()).get(spot.piece());
            int block = dofs.blocksOf(spot.cell(), piece)[k * space.order()];
            Point inwards = piece.outline().middle().minus(spot.local());
            double[] value =
                    valueAt(boundary, block, node, inwards.times(STEP * mesh.width(spot.cell()) / inwards.length()));
            hold(boundary, spot.cell(), spot.piece(), point, value);
            set(boundary, block, point, value, pinned);
            pinnedCells.set(spot.cell());
            if (!space.isPlain(spot.cell())) fixJumps(boundary, spot.cell(), piece, k);
        }
    }

    /** At a held node the enriched functions are zero, but for those that jump there, which must then add nothing. */
    private void fixJumps(Boundary boundary, int cell, Cuts.PieceBasis piece, int vertex) {
        int components = space.components();
        int[] blocks = dofs.blocksOf(cell, piece);
        Sample sample = piece.element().at(mesh.polygon(cell).vertex(vertex));
        for (int j = mesh.nodeCount(cell) * space.order() * components; j < sample.unknowns(); j++) {
            for (int c = 0; c < components; c++) {
                if (boundary.holds(c) && Math.abs(sample.value(c, j)) > JUMPS)
                    given.put(blocks[j / components] * components + j % components, new Given(0, Optional.empty()));
            }
        }
    }

    /** A stretch that fixes no unknown still holds the body, or tells where it will lie. */
    private void noteTie(Stretch stretch) {
        Edge edge = stretch.edge();
        if (!edge.hasLength()) return;
        stretches.add(stretch);
        Boundary boundary = stretch.boundary();
        for (double share : new double[] {0.113, 0.887}) {
            Point point =
                    mesh.toGlobal(edge.cell(), stretch.at(stretch.from() + share * (stretch.to() - stretch.from())));
            double[] value = boundary.field().at(point);
            hold(boundary, edge.cell(), edge.piece(), point, value);
            for (int c = 0; boundary.stiffness().isPresent() && c < value.length; c++)
                motion.add(
                        edge.cell(),
                        edge.piece(),
                        point,
                        c,
                        value[c],
                        Arrays.stream(boundary.stiffness().get().at(point))
                                .min()
                                .orElseThrow());
        }
    }

    private double[] valueAt(Boundary boundary, int block, int node, Point step) {
        return block == dofs.ofNode(node)
                ? space.valueAt(boundary.field(), node)
                : Discretisation.limit(boundary.field(), mesh.point(node), step);
    }

    private void interpolate(Stretch stretch) {
        stretches.add(stretch);
        Boundary boundary = stretch.boundary();
        Edge edge = stretch.edge();
        int cell = edge.cell();
        int[] blocks = dofs.blocksOf(edge);
        List<Point> vertices = mesh.polygon(cell).vertices();
        if (space.order() > 1) interpolateInside(stretch, blocks);
        for (int end = 0; end < 2; end++) {
            if (!stretch.holds(end)) continue;
            int k = vertices.indexOf(stretch.at(end));
            if (k >= 0) {
                Point along = stretch.at(1 - end).minus(stretch.at(end));
                Point step = along.times(Math.min(0.25, STEP / along.length()) * mesh.width(cell));
                int node = mesh.node(cell, k);
                holdOnSide(
                        stretch,
                        blocks[k * space.order()],
                        mesh.point(node),
                        valueAt(boundary, blocks[k * space.order()], node, step));
            } else if (stretch.isWhole()) {
                // A little inside, since a jump may end the edge.
                Point point = mesh.toGlobal(cell, stretch.at(0.1 + 0.8 * end));
                hold(boundary, cell, edge.piece(), point, boundary.field().at(point));
            }
        }
    }

    /** The points inside a segment. One at which a cut ends the edge has no sure side, and is left to the tie. */
    private void interpolateInside(Stretch stretch, int[] blocks) {
        Edge edge = stretch.edge();
        Polygon polygon = mesh.polygon(edge.cell());
        int k = polygon.sector(polygon.apex(), edge.arc().at(0.5));
        Point along = edge.to().minus(edge.from());
        double[] fractions = Quadrature.lobatto(space.order());
        for (int j = 1; j < space.order(); j++) {
            Point local = polygon.vertex(k).towards(polygon.vertex(k + 1), fractions[j]);
            if (Math.min(local.distance(edge.from()), local.distance(edge.to())) < STEP
                    || !stretch.holds(local.minus(edge.from()).dot(along) / along.dot(along))) continue;
            int block = blocks[k * space.order() + j];
            Point point = dofs.pastTheNodes(block);
            holdOnSide(stretch, block, point, stretch.boundary().field().at(point));
        }
    }

    private void holdOnSide(Stretch stretch, int block, Point point, double[] value) {
        Edge edge = stretch.edge();
        hold(stretch.boundary(), edge.cell(), edge.piece(), point, value);
        set(stretch.boundary(), block, point, value, onSides);
    }

    private void hold(Boundary boundary, int cell, int piece, Point point, double[] value) {
        for (int c = 0; c < space.components(); c++) {
            if (!boundary.holds(c)) continue;
            support.hold(cell, piece, point, c);
            motion.add(cell, piece, point, c, value[c]);
        }
    }

    private void set(Boundary boundary, int block, Point point, double[] value, BitSet kind) {
        for (int c = 0; c < value.length; c++) {
            if (!boundary.holds(c)) continue;
            nodal.put(block * value.length + c, new Nodal(value[c], boundary.name(), point));
            kind.set(block * value.length + c);
        }
    }

    /** Takes the values that the problem gives to single unknowns. */
    private void prescribe(Function<Unknown, OptionalDouble> values) {
        IntFunction<Unknown> names = dofs.names();
        for (int index = 0; index < dofs.unknowns(); index++) {
            Unknown unknown = names.apply(index);
            OptionalDouble value = unknown.scale() == 0 ? OptionalDouble.empty() : values.apply(unknown);
            if (value.isEmpty()) continue;
            if (!Double.isFinite(value.getAsDouble()))
                throw new InputException("an unknown at " + unknown.point() + " is given " + value.getAsDouble()
                        + ", but its value must be finite");
            int block = index / space.components();
            if (block >= dofs.nodalBlocks()) {
                given.put(index, new Given(value.getAsDouble() / unknown.scale(), Optional.empty()));
                continue;
            }
            nodal.put(index, new Nodal(value.getAsDouble(), Optional.empty(), unknown.point()));
            for (int cell : mesh.cellsAt(unknown.point())) {
                List<Cuts.PieceBasis> pieces = space.pieces(cell);
                for (int f = 0; f < pieces.size(); f++) {
                    if (Arrays.stream(dofs.blocksOf(cell, pieces.get(f))).anyMatch(own -> own == block))
                        support.hold(cell, f, unknown.point(), index % space.components());
                }
            }
        }
    }

    /** What the engine needs of it. */
    public Constraints constraints() {
        return new Constraints(dofs.blocks(), space.components(), fixed);
    }

    /** A fixed unknown's value, less the {@link RigidMotion}. */
    public double value(int unknown) {
        return Objects.requireNonNull(given.get(unknown)).value;
    }

    /** What the values hold. */
    public RigidBodyCheck support() {
        return support;
    }

    public Map<Integer, Nodal> nodal() {
        return nodal;
    }

    public List<Stretch> stretches() {
        return stretches;
    }

    public BitSet fixed() {
        return fixed;
    }

    public SortedMap<Integer, Given> given() {
        return given;
    }

    public PeriodicTwins periodic() {
        return periodic;
    }

    public RigidMotion motion() {
        return motion;
    }

    public BitSet pinned() {
        return pinned;
    }

    public BitSet pinnedCells() {
        return pinnedCells;
    }
}
