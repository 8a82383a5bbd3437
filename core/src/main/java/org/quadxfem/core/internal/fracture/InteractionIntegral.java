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
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The interaction of a solution u with each of a tip's {@link TipFields fields} v, whose stress is t. With the direction e
 * ahead, and a weight q that falls from 1 to 0 across a ring,
 *
 * <pre>
 * I = integral of P . grad q + (s : grad dv/de - f . dv/de) q over the material, less that of P . n q over the faces,
 * P = stress dv/de + t du/de - (t : grad u) e.
 * </pre>
 *
 * Here s is the stress less what the tip's own material would make of the whole strain. It holds all that grading and
 * heat add (Kim and Paulino, 2003), and needs no derivative of either. A uniform stress may be taken off first.
 */
final class InteractionIntegral {
    /** What a unit of each entry of the gradient at a sample adds, by field and entry. */
    private record Addend(Sample sample, RealMatrix factors) {}

    /** The integral on one piece: its terms in the solution, and what the loads add. */
    private final class Part {
        final int cell;
        final Cuts.PieceBasis piece;
        final RingWeight.InCell weight;
        final List<Addend> terms = new ArrayList<>();
        final double[] ofLoads = new double[fields.count()];
        final double middle;
        final int hand;

        Part(int cell, Cuts.PieceBasis piece) {
            this.cell = cell;
            this.piece = piece;
            weight = ringWeight.in(cell);
            middle = ring.angle().at(mesh.toGlobal(cell, piece.outline().middle()));
            hand = ring.site().kind() == TipSite.Kind.ALONG_AN_INTERFACE
                    ? (piece.owner() == ring.site().left() ? 1 : -1)
                    : fields.hand(middle);
        }

        List<TipFields.Jet> jets(Point local) {
            Point offset = mesh.toGlobal(cell, local).minus(ring.point());
            return fields.at(offset, ring.angle().near(middle, offset), hand, fields.count());
        }

        /** A force's share, with its weights in it. */
        void push(List<TipFields.Jet> jets, Point force) {
            for (int k = 0; k < ofLoads.length; k++)
                ofLoads[k] -= force.dot(Tensors.along(jets.get(k).gradient, ring.axis()));
        }
    }

    private final DiscreteField solution;
    private final PlaneSpace space;
    private final Mesh mesh;
    private final TipRing ring;
    private final RingWeight ringWeight;
    private final TipFields fields;

    /** The stress that is taken off. */
    private final double[] uniform;

    private final Optional<Field> pressure;
    private final Map<Field, LoadQuadrature> quadratures = new ConcurrentHashMap<>();

    InteractionIntegral(
            DiscreteField solution,
            TipRing ring,
            RingWeight weight,
            TipFields fields,
            double[] uniform,
            Optional<Field> pressure) {
        this.solution = solution;
        this.space = solution.space().plane();
        this.mesh = space.mesh();
        this.ring = ring;
        this.ringWeight = weight;
        this.fields = fields;
        this.uniform = uniform;
        this.pressure = pressure;
    }

    /** By field. What terms exert counts as a load does. */
    double[] values(List<TermActions.Force> forces) {
        double[] sums = new double[fields.count()];
        map(this::evaluate).forEach(part -> Lanes.add(sums, 1, part, sums.length));
        for (TermActions.Force force : forces) {
            var part = new Part(force.cell(), (Cuts.PieceBasis) force.piece());
            double q = part.weight.at((Point) force.local()).getValue();
            if (q != 0)
                part.push(
                        part.jets((Point) force.local()),
                        Point.of(force.onField().get(0), force.onField().get(1)).times(q));
            Lanes.add(sums, 1, part.ofLoads, sums.length);
        }
        return sums;
    }

    /** Adds the load whose work on any field is a sum of the integrals. */
    void addTo(LoadVector load, double[] shares) {
        for (Part part : map(Function.identity())) {
            for (Addend term : part.terms) {
                double[] work = new double[term.sample.unknowns()];
                double[] factors = term.factors.preMultiply(Arrays.copyOf(shares, fields.count()));
                for (int entry = 0; entry < 4; entry++) {
                    for (int j = 0; j < work.length; j++)
                        work[j] += factors[entry] / mesh.width(part.cell) * term.sample.gradient(entry, j);
                }
                load.add(part.cell, part.piece, work);
            }
        }
    }

    /** Something of each part of the integral, in a fixed order. */
    private <T> List<T> map(Function<Part, T> use) {
        List<Supplier<Part>> parts = new ArrayList<>();
        BitSet cells = ringWeight.cells();
        boolean loaded = space.media().source(Cuts.REST).isPresent();
        cells.stream().forEach(cell -> {
            boolean level = !loaded && ringWeight.in(cell).isEverywhere(1);
            for (Cuts.PieceBasis piece : space.pieces(cell)) {
                if (!level || !space.media().isUniform(piece.owner())) parts.add(() -> area(new Part(cell, piece)));
            }
        });
        for (Cuts.Edge face : space.cuts().faces(ring.crack())) {
            if (cells.get(face.cell())) parts.add(() -> face(new Part(face.cell(), space.piece(face)), face));
        }
        return Parallel.map(parts, part -> use.apply(part.get()));
    }

    private double[] evaluate(Part part) {
        double[] coefficients = solution.of(part.cell, part.piece);
        double[] sums = part.ofLoads.clone();
        for (Addend term : part.terms)
            Lanes.add(
                    sums,
                    1 / mesh.width(part.cell),
                    term.factors.operate(term.sample.gradient(coefficients)),
                    sums.length);
        return sums;
    }

    private LoadQuadrature quadrature(Field load) {
        return quadratures.computeIfAbsent(load, key -> LoadQuadrature.of(load, 1, List.of(ring.point())));
    }

    private Part area(Part part) {
        int degree = 2 * space.order() + 2;
        List<Sample> samples = space.isPlain(part.cell)
                ? space.table(part.cell).samples(degree)
                : part.piece.element().samples(degree);
        if (!part.weight.isEverywhere(1) || !space.media().isUniform(part.piece.owner()))
            samples.forEach(sample -> add(part, sample));
        Optional<Field> source = space.media().source(part.piece.owner());
        if (source.isEmpty()) return part;
        double width = mesh.width(part.cell);
        List<Weighted> rule = quadrature(source.get()).need(mesh.box(part.cell)) == LoadQuadrature.Need.PATCHES
                ? quadrature(source.get())
                        .over(mesh, part.cell, part.piece.outline(), 0)
                        .points()
                : samples.stream()
                        .map(sample ->
                                new Weighted(mesh.toGlobal(part.cell, sample.point()), sample.weight() * width * width))
                        .toList();
        for (Weighted at : rule) {
            double[] f = source.get().at(at.point());
            Point local = mesh.toLocal(part.cell, at.point());
            part.push(
                    part.jets(local),
                    Point.of(f[0], f[1])
                            .times(solution.factor()
                                    * at.weight()
                                    * part.weight.at(local).getValue()));
        }
        return part;
    }

    private void add(Part part, Sample sample) {
        double width = mesh.width(part.cell);
        Gradient q = part.weight.at(sample.point());
        Point slope =
                Point.of(q.getPartialDerivative(0), q.getPartialDerivative(1)).times(sample.weight() * width);
        double share = q.getValue() * sample.weight() * width * width;
        Medium medium = space.media().at(part.cell, part.piece, sample.point());
        Medium atTip = fields.medium(part.hand);
        boolean plain = space.media().isUniform(part.piece.owner());
        double[] thermal = plain
                ? uniform
                : MathArrays.ebeSubtract(
                        medium.stress(new double[4], solution.temperature(part.cell, part.piece, sample.point())),
                        uniform);
        List<TipFields.Jet> jets = part.jets(sample.point());
        double[][] factors = new double[jets.size()][];
        for (int k = 0; k < factors.length; k++) {
            TipFields.Jet v = jets.get(k);
            // The stress works on this gradient.
            double[] virtual = Tensors.outer(Tensors.along(v.gradient, ring.axis()), slope);
            factors[k] = ofTipStress(atTip.stress(v.gradient), slope);
            if (!plain) {
                Lanes.add(virtual, share, v.ahead, 4);
                Lanes.add(factors[k], -share, Tensors.entries(atTip.stress(v.ahead)), 4);
                part.ofLoads[k] += Tensors.work(thermal, virtual);
            }
            Lanes.add(factors[k], 1, Tensors.entries(medium.stress(virtual)), 4);
        }
        part.terms.add(new Addend(sample, new Array2DRowRealMatrix(factors, false)));
    }

    /** The last two terms of P . direction, by entry of the solution's gradient. */
    private double[] ofTipStress(double[] t, Point direction) {
        double[] factors = Tensors.outer(Tensors.traction(t, direction), ring.axis());
        Lanes.add(factors, -ring.axis().dot(direction), Tensors.entries(t), 4);
        return factors;
    }

    /** Gauss's rule in the root of the distance from the tip, since dv/de grows as one over that root. */
    private Part face(Part part, Cuts.Edge face) {
        Point tip = mesh.toLocal(part.cell, ring.point());
        for (Interval stretch :
                pressure.map(load -> quadrature(load).along(face.global(mesh))).orElse(List.of(new Interval(0, 1)))) {
            Point from = face.arc().at(stretch.low());
            Point to = face.arc().at(stretch.high());
            double a = Math.sqrt(from.distance(tip));
            double b = Math.sqrt(to.distance(tip));
            for (Weighted gauss : Quadrature.unit(7 + 4 * space.order())) {
                double s = gauss.point().x();
                Point local = from.towards(to, s * (2 * a + s * (b - a)) / (a + b));
                if (!(local.distance(tip) >= 1e-10)) continue;
                double length =
                        gauss.weight() * 2 * (a + s * (b - a)) / (a + b) * from.distance(to) * mesh.width(part.cell);
                Point inwards = face.arc()
                        .normal(s)
                        .times(-length * part.weight.at(local).getValue());
                List<TipFields.Jet> jets = part.jets(local);
                part.terms.add(new Addend(
                        part.piece.element().at(local),
                        new Array2DRowRealMatrix(
                                jets.stream()
                                        .map(v -> ofTipStress(
                                                fields.medium(part.hand).stress(v.gradient), inwards))
                                        .toArray(double[][]::new),
                                false)));
                // The faces' load stands in for P's first term.
                double pressed = pressure.map(load -> solution.factor() * load.at(mesh.toGlobal(part.cell, local))[0])
                        .orElse(0.0);
                part.push(jets, inwards.times(pressed).plus(Tensors.traction(uniform, inwards)));
            }
        }
        return part;
    }
}
