package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;

/** The solution on a part of a cell that has one material and no jump. A plain cell is one piece. */
public final class Piece {
    private final DiscreteField field;
    private final Discretisation space;
    private final DofMap dofs;
    private final int cell;
    private final CellPiece piece;
    private final double[] coefficients;

    private Piece(DiscreteField field, int cell, CellPiece piece, double[] coefficients) {
        this.field = field;
        this.space = field.space();
        this.dofs = field.dofs();
        this.cell = cell;
        this.piece = piece;
        this.coefficients = coefficients;
    }

    static Piece of(DiscreteField field, int cell, CellPiece basis) {
        return new Piece(field, cell, basis, field.of(cell, basis));
    }

    static List<Piece> in(DiscreteField field, int cell) {
        List<? extends CellPiece> bases = field.space().pieces(cell);
        if (bases.size() == 1) return List.of(of(field, cell, bases.get(0)));
        return bases.stream().map(basis -> of(field, cell, basis)).toList();
    }

    /** The cell that it lies in. */
    public int cell() {
        return cell;
    }

    /** Whether it is a whole cell that the formulation serves: not cut, and not enriched. */
    public boolean isPlain() {
        return space.isPlain(cell);
    }

    /** Whether its field is polynomial or nearly so: whether no enrichment there is singular, or asks for a degree above 6. */
    public boolean isPolynomial() {
        return isPlain()
                || space.cuts().cutCells().get(space.cuts().cutIndex(cell)).polynomial();
    }

    /** Whether a piece nearby has the same unknowns at the nodes that their cells share. Across a crack or a narrow void it has not. */
    public boolean isJoinedTo(Piece other) {
        if (dofs.nodalBlocks() == dofs.standardBlocks()) return true;
        int[] own = dofs.blocksOf(cell, piece);
        int[] theirs = dofs.blocksOf(other.cell, other.piece);
        for (int k = 0; k < space.mesh().nodeCount(cell); k++) {
            for (int j = 0; j < space.mesh().nodeCount(other.cell); j++) {
                if (space.mesh().node(cell, k) == space.mesh().node(other.cell, j)
                        && piece.slot(k, 1) >= 0
                        && other.piece.slot(j, 1) >= 0
                        && own[piece.slot(k, space.order())] != theirs[other.piece.slot(j, space.order())])
                    return false;
            }
        }
        return true;
    }

    /** The convex polygon through its corners, in the cell's local coordinates. Above order 1 its true sides may be {@link #bent}. */
    public Polygon outline() {
        return shape().polygon();
    }

    /** The local point that stands for one of the {@link #outline()} when its sides are bent into the true curves. */
    public Point bent(Point local) {
        return shape().bent(local);
    }

    /** Its true shape. */
    private Outline shape() {
        if (piece instanceof Cuts.PieceBasis plane) return plane.outline();
        throw new InputException("a piece in space has no outline; ask for its tetrahedra()");
    }

    /** In space, the tetrahedra that fill it, each by four corners in the cell's local coordinates, with a positive volume. */
    public List<List<Point3>> tetrahedra() {
        if (piece instanceof Cuts3.Piece solid)
            return solid.tetrahedra().stream().map(Simplex::corners).toList();
        throw new InputException("a piece of the plane has no tetrahedra; ask for its outline()");
    }

    /** A point well inside, in the cell's local coordinates. */
    public Position middle() {
        return piece.middle();
    }

    CellPiece basis() {
        return piece;
    }

    /** Its area, or in space its volume. */
    public double area() {
        return piece.size() * space.sizeScale(cell);
    }

    /** The index of its region in the problem, or -1 for the rest. */
    public int region() {
        return piece.owner();
    }

    /** Its medium; if that is graded, at its middle. */
    public Medium medium() {
        return space.media().in(cell, piece);
    }

    /** The solution at a point in the cell's local coordinates. On the outline, it is the limit from within. */
    public State at(Point local) {
        return at((Position) local);
    }

    /** The same in any number of dimensions. */
    public State at(Position local) {
        return state(piece.at(local));
    }

    /** The same at several points. Plain cells of one pattern share the work, and keep it, for each list. */
    public List<State> at(List<? extends Position> local) {
        return states(
                isPlain()
                        ? space.table(cell).at(local)
                        : local.stream().map(piece::at).toList());
    }

    /** The solution at weighted points that integrate polynomials of a degree over the piece. */
    public List<State> samples(int degree) {
        return states(isPlain() ? space.table(cell).samples(degree) : piece.measuredSamples(degree));
    }

    private List<State> states(List<Sample> samples) {
        List<State> states = new ArrayList<>(samples.size());
        for (Sample sample : samples) states.add(state(sample));
        return states;
    }

    private State state(Sample sample) {
        double[] gradient = field.gradient(cell, piece, sample, coefficients);
        Medium medium = space.media().at(cell, piece, sample.position());
        double temperature = field.temperature(cell, piece, sample.position());
        double[] stress = medium.stress(gradient, temperature);
        return new State(
                space.mesh().global(cell, sample.position()),
                sample.weight() * space.sizeScale(cell),
                sample.value(coefficients),
                gradient,
                stress,
                () -> medium.equivalent(stress, temperature),
                () -> medium.stressAlongZ(stress, temperature));
    }
}
