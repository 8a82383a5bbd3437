package org.quadxfem.core.internal.space;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;

/** The functions on an octree's mesh. */
public final class SolidSpace extends Discretisation {
    /** A point of a neighbour is drawn in by this much, away from where its gradient may jump. */
    private static final double WITHIN = 1e-2;

    /** A plain cell as its own piece. */
    private record Whole(int owner, Brick brick, ReferenceCell table) implements Cuts3.Piece {
        @Override
        public List<Integer> functions() {
            return List.of();
        }

        @Override
        public double size() {
            return brick.box().content();
        }

        @Override
        public Point3 middle() {
            return brick.box().center();
        }

        @Override
        public List<Point3> corners() {
            return IntStream.range(0, brick.size()).mapToObj(brick::vertex).toList();
        }

        @Override
        public Point3 nearest(Position local) {
            return brick.box().nearest((Point3) local);
        }

        @Override
        public List<Simplex> tetrahedra() {
            return Simplex.in(brick);
        }

        @Override
        public Sample at(Point3 local, double weight, Point3 within) {
            return table.at(local).weighted(weight);
        }

        @Override
        public List<Sample> samples(int degree) {
            return table.samples(degree);
        }
    }

    private final Mesh3 mesh;
    private final Cuts3 cuts;

    private SolidSpace(Problem problem, Mesh3 mesh, Cuts3 cuts, Media media, Shared shared) {
        super(problem, mesh, cuts, 1, media, shared);
        this.mesh = mesh;
        this.cuts = cuts;
    }

    public static SolidSpace of(Problem problem, Mesh3 mesh, Cuts3 cuts, Formulation formulation) {
        var media = Media.of(problem, mesh, cuts);
        var space = new SolidSpace(
                problem,
                mesh,
                cuts,
                media,
                new Shared(media, problem.regions().size(), mesh.patterns().size()));
        space.complete((cell, unit) ->
                ReferenceCell.of(formulation.solid(mesh.brick(cell), unit), mesh.brick(cell), problem.continuum()));
        return space;
    }

    @Override
    public SolidSpace with(Problem other) {
        return new SolidSpace(other, mesh, cuts, media().with(other), shared());
    }

    @Override
    public SolidSpace without(BitSet parts, String warning, Formulation formulation) {
        return of(problem(), mesh, cuts.without(parts, warning), formulation);
    }

    @Override
    public List<Cuts3.Piece> pieces(int cell) {
        if (cuts.cutIndex(cell) >= 0)
            return cuts.cutCells().get(cuts.cutIndex(cell)).pieces();
        return isEmpty(cell) ? List.of() : List.of(new Whole(cuts.owner(cell), mesh.brick(cell), table(cell)));
    }

    @Override
    public Cuts3.Piece piece(FacetSide side) {
        return pieces(side.cell()).get(side.piece());
    }

    @Override
    public Point3 vertex(int cell, int k) {
        return mesh.brick(cell).vertex(k);
    }

    @Override
    public double localSize() {
        return mesh.brick(0).box().content();
    }

    @Override
    int mostNodes() {
        return mesh.patterns().stream().mapToInt(Brick::size).max().orElse(0);
    }

    @Override
    public List<Facet3.Side> touching(Side3 side) {
        return cuts.on(side).stream().map(Facet3::inside).toList();
    }

    @Override
    public double sizeOn(Side3 side) {
        return cuts.on(side).stream()
                .mapToDouble(facet ->
                        facet.area() * Math.pow(mesh.width(facet.inside().cell()), 2))
                .sum();
    }

    @Override
    List<Facet3.Side> beside(int hole) {
        return cuts.around(hole).stream().map(Facet3::inside).toList();
    }

    @Override
    public Stream<List<? extends FacetSide>> tiedSides() {
        return cuts.tied().stream().map(tied -> tied.facet().sides());
    }

    @Override
    public IntStream governing(int region) {
        Map<Set<Facet3.Side>, Region> imperfect = new HashMap<>();
        cuts.tied()
                .forEach(tied -> tied.imperfect()
                        .ifPresent(own -> imperfect.put(Set.copyOf(tied.facet().sides()), own)));
        return cuts.interfaceOf(region).stream()
                .mapToInt(facet -> Optional.ofNullable(imperfect.get(Set.copyOf(facet.sides())))
                        .map(problem().regions()::indexOf)
                        .orElse(Math.max(region, piece(facet.sides().get(1)).owner())));
    }

    @Override
    public List<Cuts3.Seam> wraps() {
        return problem().periodic().stream()
                .flatMap(sides -> cuts.seams(sides.axis()).stream())
                .toList();
    }

    @Override
    double[] gradientNear(Fill host, Position point, Function<CellPiece, double[]> coefficients) {
        Box3 box = mesh.brick(host.cell()).box();
        Point3 local = box.nearest(mesh.toLocal(host.cell(), (Point3) point)).towards(box.center(), WITHIN);
        CellPiece fullest = Collections.max(host.pieces(), Comparator.comparingDouble(CellPiece::size));
        return MathArrays.scale(1 / mesh.width(host.cell()), fullest.at(local).gradient(coefficients.apply(fullest)));
    }

    @Override
    public Cuts3 cuts() {
        return cuts;
    }

    @Override
    public Mesh3 mesh() {
        return mesh;
    }
}
