package org.quadxfem.core.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.internal.measure.Measure;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The stiffness of graded materials, piece by piece. With m the least modulus in it, a plain cell takes m times its
 * table, and integrates only what its law has beyond that; so a formulation keeps what its samples don't show.
 */
final class GradedStiffness {
    /** Where the arithmetic mean of a cell's moduli is this many times the harmonic one, the cell is far too stiff. */
    private static final double STEEP = 1.5;

    private record Integrated(int cell, Contribution contribution, boolean steep) {}

    private GradedStiffness() {}

    static Contributions of(Discretisation space, DofMap dofs, Caveats caveats) {
        if (!space.media().anyIsGraded()) return Contributions.of(List.of());
        List<Supplier<Portion>> portions = Measure.following(space, space.media()::grading, 2 * space.order())
                .portions(cell -> true);
        List<Contribution> all = new ArrayList<>(portions.size());
        List<Position> steep = new ArrayList<>();
        for (Integrated one : Parallel.map(portions, portion -> integrate(space, dofs, portion.get()))) {
            all.add(one.contribution);
            if (!one.steep) continue;
            caveats.unresolved().add(one.cell);
            steep.add(space.mesh().box(one.cell).center());
        }
        if (!steep.isEmpty())
            caveats.warnings()
                    .add("The graded material changes too much within a cell near " + Spelling.few(steep)
                            + ", which makes the body too stiff; refine there, or make a jump the edge of a region.");
        return Contributions.of(all);
    }

    private static Integrated integrate(Discretisation space, DofMap dofs, Portion portion) {
        Portion.Trace trace = portion.first();
        int cell = trace.cell();
        int[] blocks = dofs.blocksOf(cell, trace.piece());
        int n = blocks.length * space.components();
        Medium[] media = new Medium[portion.points()];
        double least = Double.POSITIVE_INFINITY;

        for (int q = 0; q < media.length; q++) {
            media[q] =
                    space.media().at(cell, trace.piece(), trace.samples().get(q).position());
            least = Math.min(least, media[q].modulus());
        }
        double tabulated = space.isPlain(cell) ? least : 0;
        Medium typical = space.medium(trace.piece().owner());
        double width = space.mesh().width(cell);
        double[] entries = new double[n * n];
        for (int q = 0; q < media.length; q++)
            add(
                    trace.samples().get(q),
                    portion.weight(q) / (width * width),
                    media[q],
                    typical,
                    tabulated / typical.modulus(),
                    entries,
                    n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) entries[j * n + i] = entries[i * n + j];
        }
        if (tabulated > 0) space.table(cell).stiffness().addTo(entries, tabulated * space.stiffnessScale(cell));
        return new Integrated(cell, new Contribution(blocks, new LocalMatrix(entries)), isSteep(portion, media));
    }

    /** By the stiffness along each axis, which also changes where a material only turns. */
    private static boolean isSteep(Portion portion, Medium[] media) {
        for (int axis = 0; media.length > 0 && axis < media[0].axes(); axis++) {
            int entry = media[0].components() == 1 ? axis : axis * (media[0].axes() + 1);
            double area = 0;
            double sum = 0;
            double inverses = 0;
            for (int q = 0; q < media.length; q++) {
                area += portion.weight(q);
                sum += portion.weight(q) * media[q].tangent(entry, entry);
                inverses += portion.weight(q) / media[q].tangent(entry, entry);
            }
            if (sum * inverses > STEEP * area * area) return true;
        }
        return false;
    }

    /** Adds to a lower triangle the weight times G'CG, where C is one law less a share of another. */
    private static void add(
            Sample sample, double weight, Medium law, Medium less, double share, double[] entries, int n) {
        int size = law.axes() * law.components();
        int unknowns = sample.unknowns();
        double[] stress = new double[unknowns];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double factor = weight * (law.tangent(a, b) - share * less.tangent(a, b));
                for (int j = 0; (b == 0 || factor != 0) && j < unknowns; j++)
                    stress[j] = (b == 0 ? 0 : stress[j]) + factor * sample.gradient(b, j);
            }
            for (int i = 0; i < unknowns; i++) {
                double strain = sample.gradient(a, i);
                for (int j = 0; strain != 0 && j <= i; j++) entries[i * n + j] += strain * stress[j];
            }
        }
    }
}
