package org.quadxfem.xfem.internal.solid.enrich;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Trilinear;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** A lump of material in a cut cell, with its trilinear functions and the enriched ones. */
public final class SolidPiece implements Cuts3.Piece {
    /** The products of two trilinear functions' derivatives have degree 4, and a load on one is little more. */
    private static final int DEGREE = 5;

    /** How often tetrahedra near a singular point are halved. */
    private static final int GRADED = 15;

    private final Brick brick;
    private final int owner;
    private final int components;
    private final List<Simplex> tetrahedra;
    private final List<Blend> blends;
    private final List<Integer> functions = new ArrayList<>();

    /** By the cell's node, where its function stands, or -1. */
    private final int[] slots;

    private final int standard;

    /** By carried function, in the order of the blends. A place's block is counted among this piece's. */
    private final List<EnrichedBlocks.Place> places = new ArrayList<>();

    private final List<Point3> poles;
    private final double size;
    private final Point3 middle;

    /** The standard functions are by the cell's node, with -1 for one that is zero on it. */
    public SolidPiece(
            Mesh3 mesh,
            int cell,
            int owner,
            int components,
            List<Simplex> tetrahedra,
            int[] standardFunctions,
            List<Blend> blends,
            EnrichedBlocks blocks) {
        this.brick = mesh.brick(cell);
        this.owner = owner;
        this.components = components;
        this.tetrahedra = tetrahedra;
        this.blends = blends;
        slots = new int[standardFunctions.length];
        for (int k = 0; k < slots.length; k++) {
            slots[k] = standardFunctions[k] < 0 ? -1 : functions.size();
            if (slots[k] >= 0) functions.add(standardFunctions[k]);
        }
        standard = functions.size();
        for (Blend blend : blends) {
            for (Blend.Carried one : blend.carried()) {
                EnrichedBlocks.Place place = blocks.place(blend.source(), one.f(), standardFunctions[one.k()]);
                if (functions.get(functions.size() - 1) != place.block()) functions.add(place.block());
                places.add(
                        new EnrichedBlocks.Place(functions.size() - 1, place.slot(), place.component(), place.unit()));
            }
        }
        poles = blends.stream()
                .flatMap(blend -> blend.source().enrichment.pole().stream())
                .map(pole -> mesh.toLocal(cell, (Point3) pole))
                .toList();
        Simplex largest = tetrahedra.get(0);
        double sum = 0;
        double most = 0;
        for (Simplex one : tetrahedra) {
            double own = one.size();
            sum += own;
            if (own > most) largest = one;
            most = Math.max(most, own);
        }
        size = sum;
        middle = largest.middle();
    }

    /** The highest that its enrichments ask for. */
    public int degree() {
        return blends.stream()
                .mapToInt(blend -> blend.source().enrichment.degree())
                .max()
                .orElse(0);
    }

    public boolean isPolynomial() {
        return poles.isEmpty() && degree() <= 6;
    }

    @Override
    public int owner() {
        return owner;
    }

    @Override
    public List<Integer> functions() {
        return functions;
    }

    @Override
    public int slot(int k, int order) {
        return slots[k];
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public Point3 middle() {
        return middle;
    }

    @Override
    public List<Simplex> tetrahedra() {
        return tetrahedra;
    }

    @Override
    public List<Point3> corners() {
        List<Point3> corners = new ArrayList<>();
        // Tetrahedra share their corners as objects.
        Set<Point3> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Simplex one : tetrahedra) {
            for (Point3 corner : one.corners()) {
                if (seen.add(corner)) corners.add(corner);
            }
        }
        return corners;
    }

    @Override
    public Point3 nearest(Position local) {
        Point3 point = (Point3) local;
        for (Simplex one : tetrahedra) {
            if (one.depth(point) >= 0) return point;
        }
        return tetrahedra.stream()
                .map(one -> one.nearest(point))
                .min(Comparator.comparingDouble(point::distance))
                .orElseThrow();
    }

    @Override
    public List<Sample> stiffnessSamples() {
        List<Sample> samples = new ArrayList<>();
        return blends.isEmpty()
                        && brick.hanging() == 0
                        && FittedRule.integrate(
                                tetrahedra, size, (point, weight) -> samples.add(at(point, weight, middle)))
                ? samples
                : samples(DEGREE);
    }

    @Override
    public List<Sample> samples(int degree) {
        int wanted = Math.max(degree, degree > 2 ? degree() : 0);
        List<Sample> samples = new ArrayList<>();
        if (poles.isEmpty()
                && size > (1 - 1e-14) * brick.box().content()
                && blends.stream().allMatch(blend -> blend.source().sheet.isEmpty())) {
            // The functions are smooth on each octant.
            for (int octant = 0; octant < (brick.hanging() == 0 ? 1 : 8); octant++)
                Quadrature.over(
                        brick.hanging() == 0 ? brick.box() : brick.box().octant(octant),
                        wanted,
                        (point, weight) -> samples.add(at(point, weight, point)));
        } else tetrahedra.forEach(one -> add(one, wanted, degree > 2 ? GRADED : 0, samples));
        return samples;
    }

    private void add(Simplex one, int degree, int halvings, List<Sample> samples) {
        Point3 within = one.middle();
        if (halvings > 0
                && !poles.isEmpty()
                && poles.stream()
                        .anyMatch(pole -> pole.distance(within) < one.bounds().size()))
            one.halves().forEach(half -> add(half, Math.min(degree, DEGREE), halvings - 1, samples));
        else one.integrate(degree, (point, weight) -> samples.add(at(point, weight, within)));
    }

    @Override
    public Sample at(Point3 local, double weight, Point3 within) {
        double[][] basis = Trilinear.at(brick, local, within);
        double[][] rows = basis;
        if (standard < slots.length || !blends.isEmpty()) {
            rows = Lanes.blank(4, standard + places.size());
            for (int k = 0; k < 4 * slots.length; k++) {
                if (slots[k / 4] >= 0) rows[k % 4][slots[k / 4]] = basis[k % 4][k / 4];
            }
            int first = standard;
            for (Blend blend : blends) {
                blend.write(local, within, basis, rows, first, weight > 0);
                first += blend.carried().size();
            }
        }
        boolean scalar = true;
        for (int j = 0; j < places.size(); j++) {
            for (double[] row : rows) row[standard + j] *= places.get(j).unit();
            scalar &= places.get(j).slot() < 0;
        }
        return scalar
                ? Sample.wrap(local, weight, rows[3], new double[][] {rows[0], rows[1], rows[2]}, components)
                : withVectors(local, weight, rows);
    }

    private Sample withVectors(Point3 local, double weight, double[][] rows) {
        double[][] values = new double[components][functions.size() * components];
        double[][] gradients = new double[3 * components][functions.size() * components];
        for (int j = 0; j < rows[3].length; j++) {
            EnrichedBlocks.Place place =
                    j < standard ? new EnrichedBlocks.Place(j, -1, 0, 1) : places.get(j - standard);
            for (int c = 0; c < components; c++) {
                if (place.slot() >= 0 && c != place.component()) continue;
                int unknown = place.block() * components + (place.slot() < 0 ? c : place.slot());
                values[c][unknown] = rows[3][j];
                for (int axis = 0; axis < 3; axis++) gradients[3 * c + axis][unknown] = rows[axis][j];
            }
        }
        return Sample.of(
                local, weight, new Array2DRowRealMatrix(values, false), new Array2DRowRealMatrix(gradients, false));
    }
}
