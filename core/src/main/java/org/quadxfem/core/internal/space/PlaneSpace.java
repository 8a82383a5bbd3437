package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/** The functions on a quadtree's mesh. */
public final class PlaneSpace extends Discretisation {
    /** Scaled boundary cells cost the cube of this. */
    static final int MAX_CELL_NODES = 520;

    /** A point of a neighbour is drawn in by this much, away from where its gradient may jump or be singular. */
    private static final double WITHIN = 1e-2;

    private final Mesh mesh;
    private final Cuts cuts;
    private BoxSides sides;

    private PlaneSpace(Problem problem, Mesh mesh, Cuts cuts, int order, Media media, Shared shared) {
        super(problem, mesh, cuts, order, media, shared);
        this.mesh = mesh;
        this.cuts = cuts;
        sides = new BoxSides(this);
    }

    public static PlaneSpace of(Problem problem, Mesh mesh, Cuts cuts, Formulation formulation) {
        var media = Media.of(problem, mesh, cuts);
        var space = new PlaneSpace(
                problem,
                mesh,
                cuts,
                formulation.order(),
                media,
                new Shared(media, problem.regions().size(), mesh.patterns().size()));
        space.complete((cell, unit) -> ReferenceCell.of(
                formulation.element(mesh.polygon(cell), unit),
                mesh.polygon(cell),
                formulation.order(),
                problem.continuum(),
                space.keepsModes()));
        return space;
    }

    @Override
    public PlaneSpace with(Problem other) {
        var loaded = new PlaneSpace(other, mesh, cuts, order(), media().with(other), shared());
        loaded.sides = sides;
        return loaded;
    }

    @Override
    public PlaneSpace without(BitSet parts, String warning, Formulation formulation) {
        return of(problem(), mesh, cuts.without(parts, warning), formulation);
    }

    public static void requireFewNodes(Mesh mesh, int order) {
        int most = mostNodes(mesh) * order;
        if (most > MAX_CELL_NODES)
            throw new InputException(
                    "a cell has " + most + " nodes, past the limit of " + MAX_CELL_NODES
                            + "; balance the mesh, or refine it in smaller steps",
                    mesh);
    }

    private static int mostNodes(Mesh mesh) {
        return mesh.patterns().stream().mapToInt(Polygon::size).max().orElse(0);
    }

    @Override
    int mostNodes() {
        return mostNodes(mesh);
    }

    /** They are orthogonal to the rest only in a constant material's energy, so with terms, ties or a graded material they must be. */
    @Override
    public boolean keepsModes() {
        return !problem().terms().isEmpty()
                || media().anyIsGraded()
                || mayTieAcrossSides()
                || problem().boundaries().stream()
                        .anyMatch(boundary -> boundary.stiffness().isPresent()
                                || (boundary.kind() == Boundary.Kind.VALUE
                                        && boundary.region().isPresent()));
    }

    private boolean mayTieAcrossSides() {
        return !problem().periodic().isEmpty()
                && (problem().regions().stream()
                                .anyMatch(region -> region.interfaceStiffness().isPresent())
                        || cuts.cutCells().stream()
                                .anyMatch(cut -> IntStream.range(0, mesh.nodeCount(cut.cell()))
                                        .anyMatch(k -> mesh.neighbour(cut.cell(), k) < 0)));
    }

    @Override
    public List<Cuts.PieceBasis> pieces(int cell) {
        if (cuts.cutIndex(cell) >= 0)
            return cuts.cutCells().get(cuts.cutIndex(cell)).pieces();
        return isEmpty(cell)
                ? List.of()
                : List.of(new Cuts.PieceBasis(
                        Outline.of(mesh.polygon(cell)),
                        cuts.owner(cell),
                        table(cell).element(),
                        table(cell).element(),
                        List.of()));
    }

    @Override
    public Cuts.PieceBasis piece(FacetSide side) {
        return pieces(side.cell()).get(side.piece());
    }

    @Override
    public Point vertex(int cell, int k) {
        return mesh.polygon(cell).vertex(k);
    }

    @Override
    public double localSize() {
        return mesh.polygon(0).area();
    }

    @Override
    public List<Cuts.Edge> touching(Side3 side) {
        return sides.on(Side.valueOf(side.name())).stream()
                .filter(Cuts.Edge::hasLength)
                .toList();
    }

    @Override
    public double sizeOn(Side3 side) {
        return touching(side).stream()
                .mapToDouble(edge -> edge.from().distance(edge.to()) * mesh.width(edge.cell()))
                .sum();
    }

    @Override
    List<Cuts.Edge> beside(int hole) {
        return cuts.edgesAround(hole);
    }

    @Override
    public Stream<List<? extends FacetSide>> tiedSides() {
        return cuts.tied().stream().map(Cuts.Facet::sides);
    }

    /** The facets between materials that have a space each, and no stiffness between them. */
    public List<Cuts.Facet> perfectlyTied() {
        return cuts.tied().stream()
                .filter(facet -> problem()
                        .regions()
                        .get(piece(facet.inside()).owner())
                        .interfaceStiffness()
                        .isEmpty())
                .toList();
    }

    @Override
    public IntStream governing(int region) {
        Set<Cuts.Facet> tied = Set.copyOf(cuts.tied());
        return cuts.interfaceOf(region).stream()
                .filter(facet -> facet.inside().hasLength())
                .mapToInt(facet -> Math.max(
                        region,
                        tied.contains(facet)
                                ? Cuts.REST
                                : piece(facet.outside()).owner()));
    }

    public BoxSides sides() {
        return sides;
    }

    @Override
    public List<BoxSides.Seam> wraps() {
        return sides.wraps(problem().periodic());
    }

    /** The facets that Nitsche's method joins. */
    public List<Cuts.Facet> tied() {
        return Stream.concat(
                        cuts.tied().stream(),
                        wraps().stream().filter(wrap -> !wrap.conforms()).map(BoxSides.Seam::facet))
                .toList();
    }

    /** The least degree of a rule along an edge. On an oblique line the functions of a cut cell have twice their order. */
    public int lineDegree(Cuts.Edge edge) {
        return order() == 1 || isPlain(edge.cell())
                ? 0
                : 4 * order() + 1 + edge.arc().degree();
    }

    @Override
    double[] gradientNear(Fill host, Position point, Function<CellPiece, double[]> coefficients) {
        int cell = host.cell();
        Point local = mesh.toLocal(cell, (Point) point);
        Cuts.PieceBasis nearest = host.pieces().stream()
                .map(Cuts.PieceBasis.class::cast)
                .min(Comparator.comparingDouble(one -> one.outline().distance(local)))
                .orElseThrow();
        double[] own = coefficients.apply(nearest);
        Function<Point, double[]> gradient =
                at -> MathArrays.scale(1 / mesh.width(cell), nearest.at(at).gradient(own));
        if (order() == 1) return gradient.apply(nearest.outline().nearest(local).towards(nearest.middle(), WITHIN));
        // A cut cell's polynomials go on beyond it, but a formulation's functions may not.
        return isPlain(cell)
                ? extrapolated(gradient, local, nearest.outline().polygon().box())
                : gradient.apply(local);
    }

    /** From points on the line to a cell's centre, spaced as far as the point is outside. */
    private double[] extrapolated(Function<Point, double[]> gradient, Point point, Box cell) {
        Point offset = point.minus(cell.center());
        double step = Math.max(
                0, 1 - 0.5 / Math.max(Math.abs(offset.x()) / cell.width(), Math.abs(offset.y()) / cell.height()));
        double[] places =
                IntStream.rangeClosed(1, Math.min(order(), 4)).asDoubleStream().toArray();
        double[] sum = new double[2 * components()];
        Lanes.combine(
                sum,
                new Lagrange(places).at(0)[0],
                Arrays.stream(places)
                        .mapToObj(k -> gradient.apply(point.towards(cell.center(), k * step)))
                        .toArray(double[][]::new),
                0,
                sum.length);
        return sum;
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        return cuts.nodeSides();
    }

    @Override
    public Cuts cuts() {
        return cuts;
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }
}
