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
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.quadrature.Moments;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.quadrature.Overlay;
import org.quadxfem.core.internal.quadrature.Peeling;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/** The survey of a plane mesh, from the top of its tree down. */
final class PlaneSurvey implements Survey {
    /** The field's typical size is taken in so many cells. */
    private static final int SAMPLED = 256;

    /** A Java function has no bounds, so it is looked at on boxes of at most this part of the whole. */
    private static final double BLIND = 1.0 / 64;

    private final BitSet finer = new BitSet();
    private final BitSet patched = new BitSet();
    private final PlaneSpace space;
    private final IntFunction<Field> fields;
    private final Map<Field, LoadQuadrature> quadratures = new LinkedHashMap<>();

    private PlaneSurvey(PlaneSpace space, IntFunction<Field> fields) {
        this.space = space;
        this.fields = fields;
    }

    static PlaneSurvey of(PlaneSpace space, IntFunction<Field> fields) {
        var survey = new PlaneSurvey(space, fields);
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

    @Override
    public Field field(int owner) {
        return fields.apply(owner);
    }

    private LoadQuadrature quadrature(int owner) {
        return Objects.requireNonNull(quadratures.get(field(owner)));
    }

    @Override
    public BitSet finer() {
        return finer;
    }

    @Override
    public BitSet patched() {
        return patched;
    }

    /** The rule on the patches of a piece, in global coordinates. */
    private LoadQuadrature.Rule rule(int cell, Cuts.PieceBasis piece, int degree) {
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

    @Override
    public int degree(int owner) {
        return quadrature(owner).degree();
    }

    @Override
    public Portion onPatches(int cell, CellPiece piece, int degree) {
        List<Weighted> rule = rule(cell, (Cuts.PieceBasis) piece, degree).points().stream()
                .map(q -> new Weighted(space.mesh().toLocal(cell, q.point()), q.weight()))
                .toList();
        return new Portion(List.of(Portion.Trace.of(cell, piece, rule)), 1, List.of());
    }

    @Override
    public Forces forces(int cell, CellPiece piece) {
        Mesh mesh = space.mesh();
        int degree = degree(piece.owner()) / 2;
        LoadQuadrature.Rule rule = rule(cell, (Cuts.PieceBasis) piece, 0);
        List<Weighted> points = rule.points();
        double[] weights = points.stream().mapToDouble(Weighted::weight).toArray();
        double[][] values = field(piece.owner())
                .sampler(false)
                .at(
                        points.stream().mapToDouble(q -> q.point().x()).toArray(),
                        points.stream().mapToDouble(q -> q.point().y()).toArray(),
                        points.size());
        double unseen = Oscillation.work(weights, values, space.order());
        return space.isPlain(cell)
                ? new Forces(
                        space.table(cell).at(Moments.points(mesh.polygon(cell).box(), degree)),
                        Moments.gather(mesh.box(cell), degree, points, values),
                        unseen,
                        rule.trusted())
                : new Forces(
                        points.stream()
                                .map(q -> piece.at(mesh.toLocal(cell, q.point())))
                                .toList(),
                        Forces.weighted(values, weights),
                        unseen,
                        rule.trusted());
    }
}
