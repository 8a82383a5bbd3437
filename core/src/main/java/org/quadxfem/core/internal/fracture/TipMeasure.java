package org.quadxfem.core.internal.fracture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.form.TermForm;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/** Reads what loads one tip from its {@link InteractionIntegral}s: K, the T-stress and the energy release rate. */
final class TipMeasure {
    /** A K below this part of what the stress round the tip would give is noise, and so is a K1 this small beside K2. */
    private static final double NOISE = 2e-3;

    private static final double BESIDE_K2 = 0.02;

    private final LoadedField loaded;
    private final DiscreteField solution;
    private final PlaneSpace space;
    private final TipRing ring;

    /** The crack in the problem that was solved. The ring was laid out for the one that was cut, whose loads may be others. */
    private final Crack crack;

    private final double clearance;
    private final RingWeight weight;
    private final TipFields fields;

    /** The integrals of the fields of K with each other, which turn those of the solution into K. */
    private final RealMatrix gram;

    private final double[] thermal;
    private final InteractionIntegral integral;

    TipMeasure(LoadedField loaded, TipRing ring, double share) {
        this.loaded = loaded;
        this.ring = ring;
        solution = loaded.field();
        space = solution.space().plane();
        crack = space.problem().cracks().stream()
                .filter(own -> own.name().equals(ring.crack().name()))
                .findFirst()
                .orElseThrow();
        clearance = TipRing.clearance(space.problem(), space.mesh(), ring.point());
        weight = RingWeight.of(space.mesh(), ring, share * Math.min(ring.outer(), clearance));
        fields = new TipFields(space.problem(), ring);
        gram = new Array2DRowRealMatrix(2, 2);
        for (int mode = 0; mode < 2; mode++) {
            int own = mode;
            gram.setRow(
                    mode,
                    Arrays.copyOf(
                            fields.interactions(
                                    angle -> fields.at(fields.direction(angle), angle, fields.hand(angle), 2)
                                            .get(own)
                                            .gradient),
                            2));
        }
        // Against the force's field, the thermal stress at the tip itself would give an integral that diverges.
        double rise =
                ring.site().isBetween() || !space.media().isHeated(ring.site().left())
                        ? 0
                        : solution.factor()
                                * space.problem()
                                        .temperature()
                                        .orElseThrow()
                                        .at(fields.point(fields.hand(0) * Math.PI / 2, 1e-9 * ring.inner()))[0];
        thermal = fields.medium(fields.hand(0)).stress(new double[4], rise);
        integral = new InteractionIntegral(solution, ring, weight, fields, thermal, crack.pressure());
    }

    /** Whether a tip has a K. */
    static boolean applies(PlaneSpace space, TipRing ring) {
        return space.components() > 1 && ring.site().kind() != TipSite.Kind.AGAINST_AN_INTERFACE;
    }

    TipState measure() {
        BitSet cells = weight.cells();
        List<TermActions.Force> forces = new ArrayList<>();
        List<TermActions.Force> onFaces = new ArrayList<>();
        List<TermActions.Force> enclosed = new ArrayList<>();
        for (TermForm term : loaded.terms()) {
            List<TermActions.Force> own = TermActions.forces(term, solution, cells::get);
            // An oscillating field always closes right at its tip. K is that of the field outside, so the ring leaves
            // that zone out.
            if (ring.site().isBetween()
                    && crack.hasContact()
                    && term.term().domain().crack().isPresent()) {
                enclosed.addAll(own);
                continue;
            }
            forces.addAll(own);
            if (term.term().domain().isEdge()) onFaces.addAll(own);
        }
        double[] values = integral.values(forces);
        Point held = closing(onFaces);
        double typical = typical(cells);
        // Where contact presses the faces together up to the tip, K opens nothing, whatever the spring's give suggests.
        boolean pressedShut = crack.hasContact() && values[0] <= 0 && held.y() < 0;
        if (pressedShut) values[0] = 0;
        boolean touches = enclosed.stream().anyMatch(this::actsInTheRing);
        double[] k = intensities(values);
        boolean open = !pressedShut
                && !touches
                && ((ring.site().isBetween() && crack.hasContact()) || k[0] > -BESIDE_K2 * Math.abs(k[1]))
                && Math.hypot(k[0], k[1]) > NOISE * typical;
        // Beyond a mirror the body's other half releases as much.
        double halves = fields.hands().size() == 1 && !ring.site().isBetween() ? 2 : 1;
        double g = halves * new ArrayRealVector(gram.operate(k)).dotProduct(new ArrayRealVector(k)) / 2;
        return new TipState(
                ring,
                k[0],
                k[1],
                tStress(values, held),
                g,
                open,
                touches
                        ? Optional.of(
                                "its faces touch far behind it, and a complex K is that of an open crack; refine at the tips, and give a smaller tip_radius")
                        : doubt(forces),
                Optional.of(fields));
    }

    private boolean actsInTheRing(TermActions.Force force) {
        return force.onField().stream().anyMatch(component -> component != 0)
                && space.mesh().toGlobal(force.cell(), (Point) force.local()).distance(ring.point())
                        > weight.inner() / 2;
    }

    private double[] intensities(double[] values) {
        return switch (ring.site().kind()) {
            case SYMMETRIC -> new double[] {values[0] / gram.getEntry(0, 0), 0};
            case ANTISYMMETRIC -> new double[] {0, values[1] / gram.getEntry(1, 1)};
            default ->
                new LUDecomposition(gram, 0)
                        .getSolver()
                        .solve(new ArrayRealVector(values, 0, 2))
                        .toArray();
        };
    }

    /** The shear and the normal stress that terms put on the faces just behind the tip. */
    private Point closing(List<TermActions.Force> forces) {
        Point sum = Point.of(0, 0);
        double length = 0;
        for (TermActions.Force force : forces) {
            Point offset =
                    space.mesh().toGlobal(force.cell(), (Point) force.local()).minus(ring.point());
            if (offset.length() > 2 * ring.inner() || offset.dot(ring.axis()) > -0.99 * offset.length()) continue;
            int hand = fields.hand(ring.angle().at(space.mesh().toGlobal(force.cell(), (Point)
                    force.piece().middle())));
            sum = sum.minus(
                    Point.of(force.onField().get(0), force.onField().get(1)).times(hand));
            length += force.weight();
        }
        return length == 0
                ? sum
                : Point.of(ring.axis().dot(sum), ring.axis().cross(sum)).times(1 / length);
    }

    /** Of the uniform stress at the tip, the faces' load gives two components, and the force's integral then the third. */
    private double tStress(double[] values, Point held) {
        if (ring.site().isBetween()) return Double.NaN;
        if (ring.site().kind() == TipSite.Kind.ANTISYMMETRIC) return 0;
        Point axis = ring.axis();
        Point left = fields.direction(Math.PI / 2);
        Medium medium = fields.medium(fields.hand(0));
        List<double[]> strains =
                List.of(Tensors.outer(axis, axis), Tensors.outer(left, left), Tensors.outer(axis, left));
        double pressure = crack.pressure()
                .map(load -> solution.factor() * load.at(fields.point(Math.PI, 1e-9 * ring.inner()))[0])
                .orElse(0.0);
        Point onFaces = Tensors.traction(thermal, left);
        double[][] rows = new double[3][3];
        for (int k = 0; k < 3; k++) {
            double[] strain = strains.get(k);
            Point traction = Tensors.traction(medium.stress(strain), left).times(1 / medium.modulus());
            rows[0][k] = fields.interactions(angle -> strain)[TipFields.FORCE];
            rows[1][k] = traction.dot(axis);
            rows[2][k] = traction.dot(left);
        }
        RealVector shares = new LUDecomposition(new Array2DRowRealMatrix(rows, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(new double[] {
                    values[TipFields.FORCE],
                    (held.x() - onFaces.dot(axis)) / medium.modulus(),
                    (held.y() - pressure - onFaces.dot(left)) / medium.modulus()
                }));
        double[] gradient = new double[4];
        for (int k = 0; k < 3; k++) Lanes.add(gradient, shares.getEntry(k), strains.get(k), 4);
        return Tensors.traction(MathArrays.ebeAdd(medium.stress(gradient), thermal), axis)
                .dot(axis);
    }

    /** Why its K can't be trusted, beyond what the cutting has said. */
    private Optional<String> doubt(List<TermActions.Force> forces) {
        if (ring.neededSize().isPresent())
            return Optional.of("the mesh has no room between it and the crack's last bend; make that segment longer");
        if (clearance < Math.min(ring.outer(), TipRing.ROOMY * ring.inner()))
            return Optional.of("a force acts too near it; refine at the tips");
        return forces.stream().anyMatch(TermActions.Force::strains)
                ? Optional.of(
                        "a term of the gradient changes the material around it, and they are those of the material alone")
                : Optional.empty();
    }

    /** The K of a crack as long as the ring is wide, under the root mean square of the stress in the ring. */
    private double typical(BitSet cells) {
        double work = 0;
        for (int cell : cells.stream().toArray()) {
            for (Cuts.PieceBasis piece : space.pieces(cell)) {
                Medium medium = space.medium(piece.owner());
                Point middle = piece.outline().middle();
                Sample sample = space.isPlain(cell)
                        ? space.table(cell).at(List.of(middle)).get(0)
                        : piece.element().at(middle);
                work += medium.modulus()
                        * piece.outline().area()
                        * medium.work(sample.gradient(solution.of(cell, piece)));
            }
        }
        return Math.sqrt(work / weight.outer());
    }

    /** Adds the load whose work on a field is its K1 + K2, over the size of this one's K; or over a share of a typical K, if that is more. */
    void addTo(LoadVector load, double least) {
        TipState state = measure();
        double size = Math.max(Math.hypot(state.k1(), state.k2()), least * typical(weight.cells()));
        if (size > 0) integral.addTo(load, intensities(new double[] {1 / size, 1 / size}));
    }
}
