package org.quadxfem.core.internal.measure;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.quadrature.Overlay;
import org.quadxfem.core.internal.quadrature.Peeling;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/** Finds the cells in which a field, such as a source, needs more than the usual rule, from the top of the tree down. */
public final class Survey {
    /** The field's typical size is taken in so many cells. */
    private static final int SAMPLED = 256;

    /** A Java function has no bounds, so it is looked at on boxes of at most this part of the whole. */
    private static final double BLIND = 1.0 / 64;

    private final BitSet finer = new BitSet();
    private final BitSet patched = new BitSet();
    private final Discretisation space;
    private final IntFunction<Field> fields;
    private final Map<Field, LoadQuadrature> quadratures = new LinkedHashMap<>();

    private Survey(Discretisation space, IntFunction<Field> fields) {
        this.space = space;
        this.fields = fields;
    }

    /** Of a field that is given for each owner with material. */
    public static Survey of(Discretisation space, IntFunction<Field> fields) {
        var survey = new Survey(space, fields);
        Mesh mesh = space.mesh();
        List<Point> some = IntStream.range(0, SAMPLED)
                .map(k -> (int) ((k + 0.5) * mesh.cells() / SAMPLED))
                .distinct()
                .filter(space::isPlain)
                .mapToObj(cell -> mesh.box(cell).at(0.382, 0.293))
                .toList();
        for (int owner = Cuts.REST; owner < space.problem().regions().size(); owner++) {
            if (!space.isVoid(owner))
                survey.quadratures.computeIfAbsent(
                        fields.apply(owner), field -> LoadQuadrature.of(field, space.order(), some));
        }
        survey.quadratures.forEach(survey::search);
        survey.finer.andNot(survey.patched);
        return survey;
    }

    public Field field(int owner) {
        return fields.apply(owner);
    }

    public LoadQuadrature quadrature(int owner) {
        return Objects.requireNonNull(quadratures.get(field(owner)));
    }

    /** The cells that need a rule of the quadrature's degree. */
    public BitSet finer() {
        return finer;
    }

    /** The cells that need patches of their own. */
    public BitSet patched() {
        return patched;
    }

    /** The rule on the patches of a piece, in global coordinates. */
    public LoadQuadrature.Rule rule(int cell, Cuts.PieceBasis piece, int degree) {
        Mesh mesh = space.mesh();
        int wanted = Math.max(degree, space.enrichedDegree(cell));
        // On oblique patches the functions of a cut cell have twice their order.
        if (space.order() > 1 && !space.isPlain(cell)) wanted = Math.max(wanted, space.order()) + 2 * space.order();
        Optional<Mesh> other = field(piece.owner()).mesh();
        if (other.isEmpty())
            return space.isPlain(cell)
                    ? quadrature(piece.owner()).over(Polygon.of(mesh.box(cell).corners()), wanted)
                    : quadrature(piece.owner()).over(mesh, cell, piece.outline(), wanted);
        return new LoadQuadrature.Rule(overlay(cell, piece, other.get(), wanted), true);
    }

    private List<Weighted> overlay(int cell, Cuts.PieceBasis piece, Mesh other, int degree) {
        Mesh mesh = space.mesh();
        return new Peeling(
                        polygon -> Overlay.parts(mesh, cell, polygon, other).stream()
                                .flatMap(part -> Quadrature.over(part, degree).stream())
                                .toList(),
                        band -> band.height(0.5) < Peeling.THIN,
                        degree)
                .over(piece.outline()).stream()
                        .map(q -> new Weighted(
                                mesh.toGlobal(cell, q.point()), q.weight() * mesh.width(cell) * mesh.width(cell)))
                        .toList();
    }

    /** A field of another mesh needs patches in the cells that it does not cover with one of its own. */
    private LoadQuadrature.Need need(Field field, LoadQuadrature quadrature, int cell) {
        Mesh mesh = space.mesh();
        if (field.mesh().isEmpty()) return quadrature.need(mesh.box(cell));
        return Overlay.parts(mesh, cell, mesh.polygon(cell), field.mesh().get()).size() > 1
                ? LoadQuadrature.Need.PATCHES
                : LoadQuadrature.Need.FINER_RULE;
    }

    private void search(Field field, LoadQuadrature quadrature) {
        double largest = field.formulas().isEmpty() ? BLIND * space.mesh().box().size() : Double.POSITIVE_INFINITY;
        IntStream.Builder found = IntStream.builder();
        space.mesh()
                .search(
                        box -> field.mesh().isEmpty()
                                        && box.size() <= largest
                                        && quadrature.need(box) == LoadQuadrature.Need.USUAL_RULE
                                ? Mesh.Overlap.NONE
                                : Mesh.Overlap.PARTIAL,
                        found,
                        found);
        List<Integer> cells = found.build()
                .filter(cell -> space.pieces(cell).stream()
                        .anyMatch(piece -> field(piece.owner()).equals(field)))
                .boxed()
                .toList();
        List<LoadQuadrature.Need> needs = Parallel.map(cells, cell -> need(field, quadrature, cell));
        for (int k = 0; k < cells.size(); k++) {
            if (needs.get(k) != LoadQuadrature.Need.USUAL_RULE)
                (needs.get(k) == LoadQuadrature.Need.PATCHES ? patched : finer).set(cells.get(k));
        }
    }
}
