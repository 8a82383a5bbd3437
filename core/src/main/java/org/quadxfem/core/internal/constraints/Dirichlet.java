package org.quadxfem.core.internal.constraints;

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
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.assembly.Constraints;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Unknown;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The unknowns that the given values fix: those of the nodes in the material, on sides and at points. Ties hold the rest. */
public final class Dirichlet {
    /**
     * An unknown's value, and the name under which its reaction counts.
     *
     * @param value less the {@link RigidMotion}
     */
    public record Given(double value, Optional<String> name) {}

    /** A value as it was given, at a point of a part of the body. */
    public record Nodal(double value, Optional<String> name, Position point) {}

    /** A copy's value is the limit from this far along its edge, in cell widths. Snapping moves a crack by less. */
    static final double STEP = 1e-5;

    private final SortedMap<Integer, Given> given = new TreeMap<>();
    private final Map<Integer, Nodal> nodal = new HashMap<>();
    private final BitSet fixed = new BitSet();
    private final RigidMotion motion;

    /** An enriched function above this at its node jumps there. */
    private static final double JUMPS = 1e-9;

    /** The cells at nodes that are held alone, and the unknowns that no side holds too. */
    private final BitSet pinnedCells = new BitSet();

    private final BitSet pinned = new BitSet();

    private final Holds holds;

    private final Discretisation space;
    private final Cells mesh;
    private final DofMap dofs;
    private final RigidBodyCheck support;
    private final BitSet onSides = new BitSet();
    private final PeriodicTwins periodic;

    private Dirichlet(Discretisation space, DofMap dofs, Optional<Dirichlet> earlier) {
        this.space = space;
        this.mesh = space.mesh();
        this.dofs = dofs;
        support = new RigidBodyCheck(space);
        motion = new RigidMotion(space, dofs);
        periodic = earlier.map(known -> known.periodic.with(space)).orElseGet(() -> PeriodicTwins.of(space, dofs));
        holds = space instanceof SolidSpace solid
                ? new SolidHolds(solid, dofs, this)
                : new PlaneHolds(space.plane(), dofs, this);
    }

    /** The earlier one is that of other loads on the same space. */
    public static Dirichlet of(
            Discretisation space, DofMap dofs, Locator locator, Optional<Dirichlet> earlier, Caveats caveats) {
        var constraints = new Dirichlet(space, dofs, earlier);
        for (Boundary boundary : space.problem().boundaries()) {
            if (boundary.kind() != Boundary.Kind.VALUE) continue;
            if (boundary.position().isPresent()) constraints.pin(boundary, locator);
            else constraints.holds.add(boundary, caveats);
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
        Position point = mesh.point(node);
        for (Spots.Spot spot : Spots.touching(space, point)) {
            int k = Arrays.stream(mesh.nodesOf(spot.cell())).boxed().toList().indexOf(node);
            CellPiece piece = space.piece(spot);
            if (k < 0 || piece.slot(k, space.order()) < 0) continue;
            int block = dofs.blocksOf(spot.cell(), piece)[piece.slot(k, space.order())];
            Point3 inwards = Point3.of(piece.middle()).minus(Point3.of(spot.at()));
            double[] value =
                    valueAt(boundary, block, node, inwards.times(STEP * mesh.width(spot.cell()) / inwards.length()));
            hold(boundary, spot.cell(), spot.piece(), point, value);
            set(boundary, block, point, value, pinned);
            pinnedCells.set(spot.cell());
            if (!space.isPlain(spot.cell())) fixJumps(boundary, spot.cell(), piece, k);
        }
    }

    /** At a held node the enriched functions are zero, but for those that jump there, which must then add nothing. */
    private void fixJumps(Boundary boundary, int cell, CellPiece piece, int vertex) {
        int components = space.components();
        int[] blocks = dofs.blocksOf(cell, piece);
        Sample sample = piece.at(space.vertex(cell, vertex));
        for (int j = 0; j < sample.unknowns(); j++) {
            for (int c = 0; c < components; c++) {
                if (blocks[j / components] >= dofs.nodalBlocks()
                        && boundary.holds(c)
                        && Math.abs(sample.value(c, j)) > JUMPS)
                    given.put(blocks[j / components] * components + j % components, new Given(0, Optional.empty()));
            }
        }
    }

    /** A point at which an entry fixes no unknown still holds the body, or tells where it will lie. */
    void noteTie(Boundary boundary, FacetSide side, Position point) {
        double[] value = boundary.field().at(point);
        hold(boundary, side.cell(), side.piece(), point, value);
        for (int c = 0; boundary.stiffness().isPresent() && c < space.components(); c++)
            motion.add(
                    side.cell(),
                    side.piece(),
                    point,
                    c,
                    value[Math.min(c, value.length - 1)],
                    Arrays.stream(boundary.stiffness().get().at(point)).min().orElseThrow());
    }

    /** A node's value for its own block; for a copy, the limit from a step away. */
    double[] valueAt(Boundary boundary, int block, int node, Point3 step) {
        return block == dofs.ofNode(node)
                ? space.valueAt(boundary.field(), node)
                : Discretisation.limit(boundary.field(), mesh.point(node), step);
    }

    void holdOnSide(Boundary boundary, FacetSide side, int block, Position point, double[] value) {
        hold(boundary, side.cell(), side.piece(), point, value);
        set(boundary, block, point, value, onSides);
    }

    private void hold(Boundary boundary, int cell, int piece, Position point, double[] value) {
        for (int c = 0; c < space.components(); c++) {
            if (!boundary.holds(c)) continue;
            support.hold(cell, piece, point, c);
            motion.add(cell, piece, point, c, value[c]);
        }
    }

    private void set(Boundary boundary, int block, Position point, double[] value, BitSet kind) {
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
                throw new InputException("an unknown at " + unknown.position() + " is given " + value.getAsDouble()
                        + ", but its value must be finite");
            int block = index / space.components();
            if (block >= dofs.nodalBlocks()) {
                given.put(index, new Given(value.getAsDouble() / unknown.scale(), Optional.empty()));
                continue;
            }
            nodal.put(index, new Nodal(value.getAsDouble(), Optional.empty(), unknown.position()));
            for (int cell : mesh.holding(unknown.position())) {
                List<? extends CellPiece> pieces = space.pieces(cell);
                for (int f = 0; f < pieces.size(); f++) {
                    if (Arrays.stream(dofs.blocksOf(cell, pieces.get(f))).anyMatch(own -> own == block))
                        support.hold(cell, f, unknown.position(), index % space.components());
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

    public Holds holds() {
        return holds;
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
