package org.quadxfem.xfem.internal.enrich;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/**
 * The functions that one enrichment carries on one piece, point by point, with derivatives by the cell's local
 * coordinates. It stands for the blending's terms itself, and works each out only when it is asked.
 */
final class PieceFunctions implements Blending.Terms {
    /** A cell's functions at a point: the nodes' own, and then those appended so far. */
    static final class Row {
        final double[] value;
        final double[] dx;
        final double[] dy;

        /** Whether an appended value is more than what rounding leaves of zero. */
        final boolean[] aboveNoise;

        int size;

        Row(List<Gradient> basis, int room) {
            value = new double[room];
            dx = new double[room];
            dy = new double[room];
            aboveNoise = new boolean[room];
            for (size = 0; size < basis.size(); size++) {
                Gradient function = basis.get(size);
                value[size] = function.getValue();
                dx[size] = function.getPartialDerivative(0);
                dy[size] = function.getPartialDerivative(1);
            }
        }

        /** The sum of the nodes' own functions, with weights. */
        Gradient sum(double[] weights) {
            double sum = 0;
            double byX = 0;
            double byY = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * value[k];
                byX += weights[k] * dx[k];
                byY += weights[k] * dy[k];
            }
            return new Gradient(sum, byX, byY);
        }
    }

    static final Row NO_ROW = new Row(List.of(), 0);

    private final Blended blended;
    private final Enriched source;
    private final PieceSites sites;
    private final double width;

    private final Gradient[] functions;
    private final double[] noise;
    private final @Nullable Gradient[] interpolants;
    /** By function, the blended one at this point, if it is the same for all nodes. */
    private final @Nullable Gradient[] common;

    private @Nullable Gradient ramp;
    private Row row = NO_ROW;
    private int function;
    private int node;
    private boolean askedForNode;

    PieceFunctions(Blended blended, PieceShape piece) {
        this.blended = blended;
        source = blended.source();
        sites = new PieceSites(source, blended.cell(), piece);
        width = source.layout().mesh().width(blended.cell());
        functions = new Gradient[source.units().length];
        noise = new double[functions.length];
        interpolants = new Gradient[functions.length];
        common = new Gradient[functions.length];
    }

    /** Appends the carried functions at a local point. */
    void append(Point local, Row to) {
        row = to;
        ramp = null;
        evaluate(local);
        // The ramp is the blending of every tip, where points are many, so it is spelt out.
        boolean ramped = source.enrichment().blending().equals(Blending.RAMP);
        for (int j = 0; j < blended.carried().size(); j++) {
            Blended.Carried one = blended.carried().get(j);
            Gradient psi = ramped ? functions[one.f()] : blend(one.f(), one.k());
            if (!ramped) {
                add(one, psi.getValue(), psi.getPartialDerivative(0), psi.getPartialDerivative(1));
                continue;
            }
            double shifted = psi.getValue() - blended.nodal()[one.f()][one.k()];
            double height = ramp().getValue();
            add(
                    one,
                    shifted * height,
                    psi.getPartialDerivative(0) * height + shifted * ramp().getPartialDerivative(0),
                    psi.getPartialDerivative(1) * height + shifted * ramp().getPartialDerivative(1));
        }
    }

    /** A blended function times its node's own. */
    private void add(Blended.Carried one, double psi, double dx, double dy) {
        double unit = source.units()[one.f()];
        double value = psi - one.offset();
        double own = row.value[one.k()];
        row.value[row.size] = value * unit * own;
        row.aboveNoise[row.size] = Math.abs(value * own) > noise[one.f()];
        row.dx[row.size] = dx * unit * own + value * unit * row.dx[one.k()];
        row.dy[row.size++] = dy * unit * own + value * unit * row.dy[one.k()];
    }

    private void evaluate(Point local) {
        Point point = sites.global(local);
        List<Gradient> psi = sites.at(local);
        source.requireCount(psi.size(), point);
        if (!isFinite(psi)) psi = mend(psi, local);
        for (int f = 0; f < functions.length; f++) {
            double value = psi.get(f).getValue();
            double dx = psi.get(f).getPartialDerivative(0);
            double dy = psi.get(f).getPartialDerivative(1);
            double slope = Double.isFinite(dx + dy) ? Math.abs(dx) + Math.abs(dy) : 0;
            functions[f] = new Gradient(value, width * dx, width * dy);
            interpolants[f] = null;
            common[f] = null;
            // What rounding leaves of a blended function that is zero.
            noise[f] = 1e-13 * Math.max(blended.largest()[f], Math.abs(value))
                    + 2e-15 * slope * point.length()
                    + 1e-100 / source.units()[f];
        }
    }

    private static boolean isFinite(List<Gradient> functions) {
        double sum = 0;
        for (Gradient psi : functions)
            sum += psi.getValue() + psi.getPartialDerivative(0) + psi.getPartialDerivative(1);
        return Double.isFinite(sum);
    }

    /** A gradient may be singular at the pole, but nowhere else, and a value nowhere. */
    private List<Gradient> mend(List<Gradient> functions, Point local) {
        Point point = sites.global(local);
        boolean atPole = source.anchor()
                .pole()
                .filter(pole -> pole.distance(point) <= 1e-12 * width)
                .isPresent();
        List<Gradient> limits = sites.mend(functions, local);
        for (Gradient psi : limits)
            source.requireFinite(
                    psi.getValue() + (atPole ? 0 : psi.getPartialDerivative(0) + psi.getPartialDerivative(1)), point);
        return limits;
    }

    private Gradient blend(int f, int k) {
        Gradient known = common[f];
        if (known != null) return known;
        function = f;
        node = k;
        askedForNode = false;
        Gradient psi = source.enrichment().blending().apply(this);
        if (!askedForNode) common[f] = psi;
        return psi;
    }

    @Override
    public Gradient function() {
        return functions[function];
    }

    @Override
    public double atNode() {
        askedForNode = true;
        return blended.nodal()[function][node];
    }

    @Override
    public Gradient interpolant() {
        Gradient known = interpolants[function];
        if (known == null) known = row.sum(blended.nodal()[function]);
        interpolants[function] = known;
        return known;
    }

    @Override
    public Gradient ramp() {
        if (ramp == null) ramp = row.sum(blended.chosen());
        return ramp;
    }
}
