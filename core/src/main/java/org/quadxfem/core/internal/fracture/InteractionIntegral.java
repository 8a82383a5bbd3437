package org.quadxfem.core.internal.fracture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/**
 * K = (E'/2) I, where for a unit near-tip field v with stress t, the direction e ahead of the tip, and a weight q that
 * falls from 1 to 0 across a ring,
 *
 * <pre>
 * I = integral of P . grad q - f . dv/de q over the material, less that of P . n q over the faces,
 * P = stress dv/de + t du/de - (stress : grad v) e.
 * </pre>
 *
 * On the straight faces behind the tip only the pressure is left of P . n; the rest counts past a kink.
 */
final class InteractionIntegral {

    /** The entry of a stress (xx, yy, xy) that works on each entry of a gradient. */
    private static final int[] STRESS_OF_ENTRY = {0, 2, 2, 1};

    /** The part of the ring's radius within which q is 1. */
    private static final double PLATEAU = 0.6;

    private final LoadedField loaded;
    private final DiscreteField solution;
    private final Discretisation space;
    private final Mesh mesh;

    /** If there is a source, its quadrature in each medium. */
    private final Optional<Map<Field, LoadQuadrature>> source;

    private final TipRing ring;
    private final double inner;
    private final double outer;

    /** What a unit of each entry of the gradient at a sample adds to K1 and K2, by mode and entry. */
    private record Addend(Sample sample, RealMatrix factors) {}

    /** The integral on one piece: its terms in the field, and what the loads add. */
    private record Part(int cell, Cuts.PieceBasis piece, List<Addend> terms, RealVector ofLoads) {}

    InteractionIntegral(LoadedField loaded, TipRing ring, double share) {
        this.loaded = loaded;
        this.solution = loaded.field();
        this.space = solution.space();
        this.mesh = space.mesh();
        this.ring = ring;
        outer = Math.max(share * Math.min(ring.outer(), clearance()), 1.001 * ring.inner());
        inner = Math.max(PLATEAU * outer, ring.inner());
        source = space.media().source(Cuts.REST).map(any -> new ConcurrentHashMap<>());
    }

    /** The distance to the nearest force at a point. The ring was laid out for the problem that was cut, whose loads may be others. */
    private double clearance() {
        return TipRing.clearance(space.problem(), mesh, ring.point());
    }

    /** The pressure on the crack, in the problem that was solved. */
    private Optional<Field> pressure() {
        return space.problem().cracks().stream()
                .filter(crack -> crack.name().equals(ring.crack().name()))
                .findFirst()
                .flatMap(Crack::pressure);
    }

    /** What terms exert within the ring, which counts as a load does. */
    private List<TermActions.Force> forces() {
        if (loaded.terms().isEmpty()) return List.of();
        BitSet near = new BitSet();
        Arrays.stream(cells()).filter(cell -> !isEverywhere(0, weights(cell))).forEach(near::set);
        return loaded.terms().stream()
                .flatMap(term -> TermActions.forces(term, solution, near::get).stream())
                .toList();
    }

    /** Why there is no K: Williams's fields, and this integral, are those of an isotropic and uniform material. */
    Optional<String> obstacle() {
        if (space.components() == 1) return Optional.empty();
        return Arrays.stream(cells())
                .boxed()
                .flatMap(cell -> space.pieces(cell).stream())
                .map(Cuts.PieceBasis::owner)
                .distinct()
                .flatMap(owner -> space.media().grading(owner).isPresent()
                        ? Stream.of("is graded")
                        : !space.medium(owner).isIsotropic()
                                ? Stream.of("is anisotropic")
                                : space.media().isHeated(owner)
                                        ? Stream.of("has thermal strain")
                                        : Stream.<String>empty())
                .findFirst()
                .map(why -> "the material around it " + why);
    }

    /** Why its K can't be trusted, beyond what the cutting has said. */
    Optional<String> doubt() {
        if (space.components() == 1) return Optional.empty();
        if (ring.neededSize().isPresent())
            return Optional.of("the mesh has no room between it and the crack's last bend; make that segment longer");
        if (clearance() < Math.min(ring.outer(), TipRing.ROOMY * ring.inner()))
            return Optional.of("a force acts too near it; refine at the tips");
        return forces().stream().anyMatch(TermActions.Force::strains)
                ? Optional.of(
                        "a term of the gradient changes the material around it, and they are those of the material alone")
                : Optional.empty();
    }

    /** K1 and K2; in diffusion, or with an obstacle, not numbers. */
    double[] intensities() {
        if (space.components() == 1 || obstacle().isPresent()) return new double[] {Double.NaN, Double.NaN};
        double[] k = new double[2];
        for (double[] sums : map(this::evaluate)) Arrays.setAll(k, mode -> k[mode] + sums[mode]);
        for (TermActions.Force force : forces()) {
            int cell = force.cell();
            double middle =
                    ring.angle().at(mesh.toGlobal(cell, force.piece().outline().middle()));
            double[][] v = Williams.gradients(
                    ring,
                    mesh.toGlobal(cell, force.local()),
                    middle,
                    space.medium(force.piece().owner()));
            double q = weight(Basis.explicit(mesh.polygon(cell)), weights(cell), force.local())
                    .getValue();
            for (int mode = 0; q != 0 && mode < 2; mode++)
                k[mode] -= q
                        * Point.of(force.onField().get(0), force.onField().get(1))
                                .dot(ahead(v[mode]));
        }
        return k;
    }

    /** The K of a crack as long as the ring is wide, under the root mean square of the stress in the ring. */
    double typical() {
        double work = 0;
        for (int cell : cells()) {
            for (Cuts.PieceBasis piece : space.pieces(cell)) {
                Medium medium = space.medium(piece.owner());
                double[] gradient = piece.element().at(piece.outline().middle()).gradient(solution.of(cell, piece));
                work += medium.modulus() * piece.outline().area() * medium.work(gradient);
            }
        }
        return Math.sqrt(work / outer);
    }

    /** Adds a multiple of the load whose work on a field is its K1 + K2. */
    void addTo(LoadVector load, double factor) {
        for (Part part : map(Function.identity())) {
            for (Addend term : part.terms) {
                double[] work = new double[term.sample.unknowns()];
                for (int entry = 0; entry < 4; entry++) {
                    double both = factor
                            * (term.factors.getEntry(0, entry) + term.factors.getEntry(1, entry))
                            / mesh.width(part.cell);
                    for (int j = 0; j < work.length; j++) work[j] += both * term.sample.gradient(entry, j);
                }
                load.add(part.cell, part.piece, work);
            }
        }
    }

    private int[] cells() {
        IntStream.Builder near = IntStream.builder();
        mesh.search(box -> box.distance(ring.point()) < outer ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE, near, near);
        return near.build().toArray();
    }

    /** Something of each part of the integral, in a fixed order. */
    private <T> List<T> map(Function<Part, T> use) {
        List<Supplier<Part>> parts = new ArrayList<>();
        for (int cell : cells()) {
            double[] nodal = weights(cell);
            if (isEverywhere(0, nodal) || (source.isEmpty() && isEverywhere(1, nodal))) continue;
            space.pieces(cell).forEach(piece -> parts.add(() -> area(cell, piece, nodal)));
        }
        Optional<LoadQuadrature> pressure = pressure().map(field -> LoadQuadrature.of(field, 1, List.of(ring.point())));
        for (Cuts.Edge face : space.cuts().faces(ring.crack())) {
            if (!isEverywhere(0, weights(face.cell()))) parts.add(() -> face(face, pressure));
        }
        return Parallel.map(parts, part -> use.apply(part.get()));
    }

    private static boolean isEverywhere(double value, double[] nodal) {
        return Arrays.stream(nodal).allMatch(q -> q == value);
    }

    private double[] evaluate(Part part) {
        double[] coefficients = solution.of(part.cell, part.piece);
        double[] sums = part.ofLoads.toArray();
        for (Addend term : part.terms) {
            double[] added = term.factors.operate(term.sample.gradient(coefficients));
            for (int mode = 0; mode < 2; mode++) sums[mode] += added[mode] / mesh.width(part.cell);
        }
        return sums;
    }

    private double[] weights(int cell) {
        return Arrays.stream(mesh.nodesOf(cell))
                .mapToDouble(node ->
                        Math.max(0, Math.min(1, (outer - mesh.point(node).distance(ring.point())) / (outer - inner))))
                .toArray();
    }

    /** With derivatives by the local coordinates. */
    private static Gradient weight(Basis basis, double[] nodal, Point local) {
        List<Gradient> functions = basis.at(local);
        return IntStream.range(0, nodal.length)
                .mapToObj(k -> functions.get(k).multiply(nodal[k]))
                .reduce(Gradient::add)
                .orElseThrow();
    }

    private Part area(int cell, Cuts.PieceBasis piece, double[] nodal) {
        Medium medium = space.medium(piece.owner());
        Basis basis = Basis.explicit(mesh.polygon(cell));
        double width = mesh.width(cell);
        double middle = ring.angle().at(mesh.toGlobal(cell, piece.outline().middle()));
        List<Sample> samples = space.isPlain(cell)
                ? space.table(cell).samples(2 * space.order() + 2)
                : piece.element().samples(2 * space.order() + 2);
        var part = new Part(cell, piece, new ArrayList<>(), new ArrayRealVector(2));
        for (Sample sample : isEverywhere(1, nodal) ? List.<Sample>of() : samples) {
            Gradient q = weight(basis, nodal, sample.point());
            Point slope = Point.of(q.getPartialDerivative(0), q.getPartialDerivative(1))
                    .times(sample.weight() * width);
            part.terms.add(new Addend(
                    sample,
                    factors(
                            Williams.gradients(ring, mesh.toGlobal(cell, sample.point()), middle, medium),
                            medium,
                            slope,
                            true)));
        }
        if (source.isEmpty()) return part;
        Field field = space.media().source(piece.owner()).orElseThrow();
        LoadQuadrature quadrature =
                source.get().computeIfAbsent(field, key -> LoadQuadrature.of(field, 1, List.of(ring.point())));
        List<Weighted> rule = quadrature.need(mesh.box(cell)) == LoadQuadrature.Need.PATCHES
                ? quadrature.over(mesh, cell, piece.outline(), 0).points()
                : samples.stream()
                        .map(sample ->
                                new Weighted(mesh.toGlobal(cell, sample.point()), sample.weight() * width * width))
                        .toList();
        for (Weighted at : rule) {
            double[] f = field.at(at.point());
            double share = at.weight()
                    * weight(basis, nodal, mesh.toLocal(cell, at.point())).getValue();
            addLoad(
                    part,
                    Williams.gradients(ring, at.point(), middle, medium),
                    Point.of(f[0], f[1]).times(-share));
        }
        return part;
    }

    /** Gauss's rule in the root of the distance from the tip, since dv/de grows as one over that root. */
    private Part face(Cuts.Edge face, Optional<LoadQuadrature> pressure) {
        int cell = face.cell();
        Cuts.PieceBasis piece = space.piece(face);
        Medium medium = space.medium(piece.owner());
        Basis basis = Basis.explicit(mesh.polygon(cell));
        double[] nodal = weights(cell);
        double middle = ring.angle().at(mesh.toGlobal(cell, piece.outline().middle()));
        Point tip = mesh.toLocal(cell, ring.point());
        var part = new Part(cell, piece, new ArrayList<>(), new ArrayRealVector(2));
        for (Interval stretch :
                pressure.map(rule -> rule.along(face.global(mesh))).orElse(List.of(new Interval(0, 1)))) {
            Point from = face.from().towards(face.to(), stretch.low());
            Point to = face.from().towards(face.to(), stretch.high());
            double a = Math.sqrt(from.distance(tip));
            double b = Math.sqrt(to.distance(tip));
            for (Weighted gauss : Quadrature.unit(7 + 4 * space.order())) {
                double s = gauss.point().x();
                Point local = from.towards(to, s * (2 * a + s * (b - a)) / (a + b));
                if (!(local.distance(tip) >= 1e-10)) continue;
                double length = gauss.weight() * 2 * (a + s * (b - a)) / (a + b) * from.distance(to) * mesh.width(cell);
                Point inwards = face.arc()
                        .normal(s)
                        .times(-length * weight(basis, nodal, local).getValue());
                Point point = mesh.toGlobal(cell, local);
                double[][] v = Williams.gradients(ring, point, middle, medium);
                part.terms.add(new Addend(piece.element().at(local), factors(v, medium, inwards, false)));
                pressure().ifPresent(field -> addLoad(part, v, inwards.times(-field.at(point)[0])));
            }
        }
        return part;
    }

    private void addLoad(Part part, double[][] v, Point force) {
        for (int mode = 0; mode < 2; mode++)
            part.ofLoads.addToEntry(mode, solution.factor() * force.dot(ahead(v[mode])));
    }

    /** P . direction as a linear function of the gradient, for both modes. On a face, the load stands in for the first term. */
    private RealMatrix factors(double[][] v, Medium medium, Point direction, boolean withTraction) {
        double[][] factors = new double[2][];
        for (int mode = 0; mode < 2; mode++) {
            double[] t = medium.stress(v[mode]);
            double[] first = withTraction ? medium.stress(outer(ahead(v[mode]), direction)) : new double[3];
            double along = ring.axis().dot(direction);
            double[] sum = outer(
                    Point.of(t[0] * direction.x() + t[2] * direction.y(), t[2] * direction.x() + t[1] * direction.y()),
                    ring.axis());
            Arrays.setAll(sum, entry -> sum[entry] + first[STRESS_OF_ENTRY[entry]] - along * t[STRESS_OF_ENTRY[entry]]);
            factors[mode] = sum;
        }
        return new Array2DRowRealMatrix(factors, false);
    }

    private static double[] outer(Point a, Point b) {
        return new double[] {a.x() * b.x(), a.x() * b.y(), a.y() * b.x(), a.y() * b.y()};
    }

    private Point ahead(double[] gradient) {
        return Point.of(
                Point.of(gradient[0], gradient[1]).dot(ring.axis()),
                Point.of(gradient[2], gradient[3]).dot(ring.axis()));
    }
}
