package org.quadxfem.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Box3;

/** Divides triangles and tetrahedra of space until some fields are smooth on each: at their jumps and kinks, and round their narrow peaks. Both are found from the formulas' bounds. */
public final class Subdivision {
    /** A switch is taken for linear where it leaves that by less than this part of its spread. */
    private static final double STRAIGHT = 1e-2;

    /** A steep part may vary by this share of its greatest size; and by this share of its own, unless that is faint. */
    private static final double OF_THE_WHOLE = 0.3;

    private static final double OF_ITS_OWN = 0.9;
    private static final double FAINT = 1e-3;

    /** Three halvings halve the size. */
    private static final int DEEPEST = 60;

    /** The parts, which are settled unless their number ran out first. */
    public record Parts(List<Simplex> simplices, boolean settled) {}

    private record Steep(Formula part, double scale) {
        boolean variesIn(Box3 box) {
            Interval range = part.bounds(box);
            double size = size(range);
            double change = range.high() - range.low();
            return Double.isInfinite(size)
                    || change > OF_THE_WHOLE * scale
                    || (change > OF_ITS_OWN * size
                            && (range.low() > 0 || range.high() < 0)
                            && (size > FAINT * scale || Double.isInfinite(scale)))
                    || (range.low() == 0 && size > FAINT * scale);
        }
    }

    private final List<Formula> switches;
    private final List<Steep> steep;

    private Subdivision(List<Formula> switches, List<Steep> steep) {
        this.switches = switches;
        this.steep = steep;
    }

    public static Subdivision of(List<Field> fields, Box3 whole) {
        List<Formula> all =
                fields.stream().flatMap(field -> field.formulas().stream()).toList();
        return new Subdivision(
                all.stream().flatMap(formula -> formula.switches().stream()).toList(),
                all.stream()
                        .flatMap(formula -> formula.steepParts().stream())
                        .map(part -> new Steep(part, size(part.bounds(whole))))
                        .toList());
    }

    private static double size(Interval range) {
        return Math.max(Math.abs(range.low()), Math.abs(range.high()));
    }

    /** Whether anything in a box may need dividing. */
    public boolean isRough(Box3 box) {
        return switches.stream().anyMatch(one -> changes(one, box))
                || steep.stream().anyMatch(one -> one.variesIn(box));
    }

    public boolean isSmooth() {
        return switches.isEmpty() && steep.isEmpty();
    }

    private static boolean changes(Formula formula, Box3 box) {
        Interval range = formula.bounds(box);
        return range.low() < 0 && range.high() > 0;
    }

    /** By halving them, the largest first, up to about so many; and then by splitting those at the switches. */
    public Parts divide(List<Simplex> whole, int most) {
        List<Simplex> done = new ArrayList<>();
        List<Simplex> open = whole;
        for (int depth = 0; depth < DEEPEST && !open.isEmpty() && done.size() + open.size() < most; depth++) {
            List<Simplex> next = new ArrayList<>();
            for (Simplex simplex : open) {
                Box3 box = simplex.bounds();
                if (steep.stream().anyMatch(one -> one.variesIn(box))
                        || switches.stream().anyMatch(one -> changes(one, box) && bends(one, simplex)))
                    next.addAll(simplex.halves());
                else done.add(simplex);
            }
            open = next;
        }
        done.addAll(open);
        for (Formula one : switches)
            done = done.stream()
                    .flatMap(simplex -> simplex.split(values(one, simplex)).stream())
                    .toList();
        return new Parts(done, open.isEmpty());
    }

    private static double[] values(Formula formula, Simplex simplex) {
        return simplex.corners().stream().mapToDouble(formula::at).toArray();
    }

    private static boolean bends(Formula formula, Simplex simplex) {
        DoubleSummaryStatistics corners =
                Arrays.stream(values(formula, simplex)).summaryStatistics();
        return Math.abs(formula.at(simplex.middle()) - corners.getAverage())
                > STRAIGHT * (corners.getMax() - corners.getMin());
    }
}
