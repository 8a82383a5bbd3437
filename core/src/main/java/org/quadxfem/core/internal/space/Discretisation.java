package org.quadxfem.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.cut.Wrap;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.internal.Parallel;

/** What fills each cell: its media, and its table or its pieces. Whatever depends on the number of dimensions is left to its two kinds. */
public abstract sealed class Discretisation permits PlaneSpace, SolidSpace {
    /** What problems that differ only in their loads and values share. */
    static final class Shared {
        /** From the rest on, by owner and then by pattern. Owners whose media differ only in modulus share a row. */
        private final ReferenceCell[][] tables;

        /** The nodes of cut cells and of cells that use copies, and those where owners meet. */
        private final BitSet seams = new BitSet();

        /** By sliver, the neighbour whose gradient it reports. */
        private final IdentityHashMap<CellPiece, Fill> hosts = new IdentityHashMap<>();

        /** By a fill's cell and the place there of its first piece. */
        private final Map<Map.Entry<Integer, Integer>, RealMatrix> stiffnesses = new ConcurrentHashMap<>();

        Shared(Media media, int regions, int patterns) {
            Map<Medium, ReferenceCell[]> rows = new HashMap<>();
            tables = IntStream.range(Partition.REST, regions)
                    .mapToObj(owner -> media.isVoid(owner)
                            ? new ReferenceCell[0]
                            : rows.computeIfAbsent(media.typical(owner).unit(), unit -> new ReferenceCell[patterns]))
                    .toArray(ReferenceCell[][]::new);
        }
    }

    private final Problem problem;
    private final Cells mesh;
    private final Partition cuts;
    private final int components;
    private final int axes;
    private final int order;
    private final Media media;
    private final Shared shared;
    private final ReferenceCell[][] tables;

    Discretisation(Problem problem, Cells mesh, Partition cuts, int order, Media media, Shared shared) {
        this.problem = problem;
        this.mesh = mesh;
        this.cuts = cuts;
        this.components = problem.continuum().components();
        this.axes = mesh.axes();
        this.order = order;
        this.media = media;
        this.shared = shared;
        tables = shared.tables;
    }

    /** The same functions, for a problem that differs only in its loads and values. */
    public abstract Discretisation with(Problem other);

    /** What is left when some parts are dropped, with one more warning. This one may not be used afterwards. */
    public abstract Discretisation without(BitSet parts, String warning, Formulation formulation);

    /** The material of a cell. */
    public abstract List<? extends CellPiece> pieces(int cell);

    /** Where a cell's k-th node lies, in its local coordinates. */
    public abstract Position vertex(int cell, int k);

    /** The area or the volume of any cell in its local coordinates. */
    public abstract double localSize();

    /** The most nodes that a cell has. */
    abstract int mostNodes();

    /** The pieces that have material on a side of the box. */
    public abstract List<? extends FacetSide> touching(Side3 side);

    /** The length or the area of that material. */
    public abstract double sizeOn(Side3 side);

    /** The pieces that end at a void. */
    abstract List<? extends FacetSide> beside(int hole);

    /** The sides of each facet between materials that have a space each. */
    public abstract Stream<List<? extends FacetSide>> tiedSides();

    /** For each facet between a region and the other materials, whose interface it is: the later one's, unless the earlier one is tied along it. */
    public abstract IntStream governing(int region);

    /** Where the material goes on across periodic sides. */
    public abstract List<? extends Wrap> wraps();

    /** A neighbour's gradient near a point of a sliver, given each piece's coefficients. */
    abstract double[] gradientNear(Fill host, Position point, Function<CellPiece, double[]> coefficients);

    /** Itself, for what works in the plane alone. */
    public PlaneSpace plane() {
        if (this instanceof PlaneSpace plane) return plane;
        throw Plane.refusal("that method", problem);
    }

    Shared shared() {
        return shared;
    }

    /** Fills in what is shared, given the table of a cell for a unit medium. */
    void complete(BiFunction<Integer, Medium, ReferenceCell> table) {
        IdentityHashMap<ReferenceCell[], BitSet> wanted = new IdentityHashMap<>();
        BitSet[] seen = Arrays.stream(tables)
                .map(row -> wanted.computeIfAbsent(row, key -> new BitSet()))
                .toArray(BitSet[]::new);
        List<Integer> examples = new ArrayList<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!isPlain(cell) || seen[row(cell)].get(mesh.pattern(cell))) continue;
            seen[row(cell)].set(mesh.pattern(cell));
            examples.add(cell);
        }
        Parallel.each(examples.size(), k -> {
            int cell = examples.get(k);
            tables[row(cell)][mesh.pattern(cell)] =
                    table.apply(cell, medium(cuts.owner(cell)).unit());
        });
        InterfaceNodes.find(this, shared.seams);
        Slivers.find(this, shared.hosts);
    }

    public void addNodes(int cell, BitSet nodes) {
        for (int k = 0; k < mesh.nodeCount(cell); k++) nodes.set(mesh.node(cell, k));
    }

    private Stream<ReferenceCell> tables() {
        return Arrays.stream(tables).distinct().flatMap(Arrays::stream).filter(Objects::nonNull);
    }

    /** Has every table work out its samples of a degree, on all cores. A small mesh is one chunk, which would do so alone. */
    public void sample(int degree) {
        List<ReferenceCell> all = order == 1 ? List.of() : tables().toList();
        Parallel.each(all.size(), k -> all.get(k).samples(degree));
    }

    /** The most that a plain cell has. */
    public int interiorModes() {
        return tables().mapToInt(ReferenceCell::interiorModes).max().orElse(0);
    }

    /** Whether the interior modes are unknowns. */
    public boolean keepsModes() {
        return false;
    }

    /** Whether a rigid motion costs no energy, as in every formulation that keeps its contract. */
    public boolean movesFreely() {
        return tables().allMatch(ReferenceCell::movesFreely);
    }

    public boolean isVoid(int owner) {
        return media.isVoid(owner);
    }

    public Media media() {
        return media;
    }

    private int row(int cell) {
        return cuts.owner(cell) - Partition.REST;
    }

    /** If it is graded, a typical one. */
    public Medium medium(int owner) {
        return media.typical(owner);
    }

    /** Whether a cell is all of one material, and not enriched. */
    public boolean isPlain(int cell) {
        return cuts.cutIndex(cell) < 0 && !isVoid(cuts.owner(cell));
    }

    public boolean isEmpty(int cell) {
        return cuts.cutIndex(cell) < 0 && isVoid(cuts.owner(cell));
    }

    /** A number that plain cells share if they have the same pattern and medium. */
    public long kind(int cell) {
        return ((long) media.alike(cuts.owner(cell)) << Integer.SIZE) | mesh.pattern(cell);
    }

    public ReferenceCell table(int cell) {
        return tables[row(cell)][mesh.pattern(cell)];
    }

    /** What turns a stiffness in a cell's local coordinates into the true one. */
    public double stiffnessScale(int cell) {
        return axes == 2 ? 1 : mesh.width(cell);
    }

    /** What does so for an area, or in space a volume. */
    public double sizeScale(int cell) {
        return mesh.width(cell) * mesh.width(cell) * stiffnessScale(cell);
    }

    Optional<Fill> host(CellPiece sliver) {
        return shared.hosts.isEmpty() ? Optional.empty() : Optional.ofNullable(shared.hosts.get(sliver));
    }

    public CellPiece piece(FacetSide side) {
        return pieces(side.cell()).get(side.piece());
    }

    /** Whether a piece reaches its cell's k-th node. */
    public boolean reaches(int cell, CellPiece piece, int k) {
        return isPlain(cell) || piece.corners().contains(vertex(cell, k));
    }

    /** The sides of the facets that Nitsche's method joins: between materials that have a space each, and across periodic sides at cut cells. */
    public Stream<List<? extends FacetSide>> joinedSides() {
        return Stream.concat(
                tiedSides(), wraps().stream().filter(wrap -> !wrap.conforms()).map(Wrap::sides));
    }

    /** The regions whose edge lies between two sides of a facet, the later first. */
    public Stream<Region> regionsAt(List<? extends FacetSide> sides) {
        int[] owners = sides.stream()
                .mapToInt(side -> isPlain(side.cell())
                        ? cuts.owner(side.cell())
                        : piece(side).owner())
                .sorted()
                .toArray();
        return owners[0] == owners[1]
                ? Stream.empty()
                : IntStream.of(owners[1], owners[0])
                        .filter(owner -> owner != Partition.REST)
                        .mapToObj(problem.regions()::get);
    }

    /** The highest degree that a cell's enrichments ask for. */
    public int enrichedDegree(int cell) {
        return cuts.cutIndex(cell) < 0
                ? 0
                : cuts.cutCells().get(cuts.cutIndex(cell)).degree();
    }

    /** The stiffness of a fill's functions, if its material were that of its middle. Above order 1, and in space, it is dear, and may be kept. */
    public RealMatrix stiffness(Fill fill, boolean keep) {
        if (order == 1 && axes == 2) return fill.stiffness(this);
        Map.Entry<Integer, Integer> key =
                Map.entry(fill.cell(), pieces(fill.cell()).indexOf(fill.pieces().get(0)));
        RealMatrix known = keep ? shared.stiffnesses.get(key) : shared.stiffnesses.remove(key);
        if (known != null) return known;
        RealMatrix found = fill.stiffness(this);
        if (keep) shared.stiffnesses.put(key, found);
        return found;
    }

    /** A field at some local points of a cell. */
    public double[][] at(Field.Values field, int cell, List<? extends Position> points) {
        Position origin = mesh.point(mesh.node(cell, 0));
        double width = mesh.width(cell);
        // The field sizes its buffers by these, so they grow in steps.
        double[][] coordinates = new double[axes][(points.size() + 31) / 32 * 32];
        for (int axis = 0; axis < axes; axis++) {
            for (int q = 0; q < points.size(); q++)
                coordinates[axis][q] =
                        origin.along(axis) + width * points.get(q).along(axis);
        }
        return field.at(coordinates, points.size());
    }

    /** For each node on a jump, a short step to the side that it belongs to. */
    public Map<Integer, Point> nodeSides() {
        return Map.of();
    }

    /** A field's value at a node; on a jump, its limit from the node's own side. */
    public double[] valueAt(Field field, int node) {
        Point step = nodeSides().get(node);
        return step == null ? field.at(mesh.point(node)) : limit(field, mesh.point(node), Point3.of(step));
    }

    /** A field's limit at a point, extrapolated from one and two short steps away. */
    public static double[] limit(Field field, Position point, Point3 step) {
        double[] near = field.at(Positions.plus(point, step));
        double[] far = field.at(Positions.plus(point, step.times(2)));
        Arrays.setAll(near, c -> 2 * near[c] - far[c]);
        return near;
    }

    public int components() {
        return components;
    }

    public int axes() {
        return axes;
    }

    public Partition cuts() {
        return cuts;
    }

    public Cells mesh() {
        return mesh;
    }

    public int order() {
        return order;
    }

    public Problem problem() {
        return problem;
    }

    public BitSet seams() {
        return shared.seams;
    }
}
