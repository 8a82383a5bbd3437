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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.PieceBasis;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/** What fills each cell: its media, and its table or its pieces. */
public final class Discretisation {
    /** Scaled boundary cells cost the cube of this. */
    static final int MAX_CELL_NODES = 520;

    private final Problem problem;
    private final Mesh mesh;
    private final Cuts cuts;
    private final int components;
    private final int order;

    private final Media media;

    /** From the rest on, by owner and then by pattern. Owners whose media differ only in modulus share a row. */
    private final ReferenceCell[][] tables;

    /** The nodes of cut cells and of cells that use copies, and those where owners meet. */
    private final BitSet seams;

    private BoxSides sides;

    /** By sliver, the neighbour whose gradient it reports. */
    private final IdentityHashMap<Cuts.PieceBasis, Fill> hosts = new IdentityHashMap<>();

    /** By a fill's cell and the outline of its first piece. */
    private final Map<Map.Entry<Integer, Outline>, RealMatrix> stiffnesses = new ConcurrentHashMap<>();

    private Discretisation(
            Problem problem, Mesh mesh, Cuts cuts, int order, Media media, ReferenceCell[][] tables, BitSet seams) {
        this.problem = problem;
        this.mesh = mesh;
        this.cuts = cuts;
        this.components = problem.physics().components();
        this.order = order;
        this.media = media;
        this.tables = tables;
        this.seams = seams;
        sides = new BoxSides(this);
    }

    /** The same functions, for a problem that differs only in its loads and values. */
    public Discretisation with(Problem other) {
        var loaded = new Discretisation(other, mesh, cuts, order, media.with(other), tables, seams);
        loaded.hosts.putAll(hosts);
        loaded.sides = sides;
        return loaded;
    }

    public static Discretisation of(Problem problem, Mesh mesh, Cuts cuts, Formulation formulation) {
        int order = formulation.order();

        var media = Media.of(problem, mesh, cuts);
        Map<Medium, ReferenceCell[]> shared = new HashMap<>();
        ReferenceCell[][] tables = IntStream.range(Cuts.REST, problem.regions().size())
                .mapToObj(owner -> media.isVoid(owner)
                        ? new ReferenceCell[0]
                        : shared.computeIfAbsent(
                                media.typical(owner).unit(),
                                unit -> new ReferenceCell[mesh.patterns().size()]))
                .toArray(ReferenceCell[][]::new);
        var space = new Discretisation(problem, mesh, cuts, order, media, tables, new BitSet());
        space.tabulate(formulation);
        InterfaceNodes.find(space, space.seams);
        Slivers.find(space, space.hosts);
        return space;
    }

    public void addNodes(int cell, BitSet nodes) {
        for (int k = 0; k < mesh.nodeCount(cell); k++) nodes.set(mesh.node(cell, k));
    }

    private void tabulate(Formulation formulation) {
        IdentityHashMap<ReferenceCell[], BitSet> wanted = new IdentityHashMap<>();
        BitSet[] seen = Arrays.stream(tables)
                .map(table -> wanted.computeIfAbsent(table, key -> new BitSet()))
                .toArray(BitSet[]::new);
        List<Integer> examples = new ArrayList<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!isPlain(cell) || seen[row(cell)].get(mesh.pattern(cell))) continue;
            seen[row(cell)].set(mesh.pattern(cell));
            examples.add(cell);
        }
        Parallel.each(examples.size(), k -> {
            int cell = examples.get(k);
            Element element = formulation.element(
                    mesh.polygon(cell), medium(cuts.owner(cell)).unit());
            tables[row(cell)][mesh.pattern(cell)] =
                    ReferenceCell.of(element, mesh.polygon(cell), order, problem.physics(), keepsModes());
        });
    }

    public static void requireFewNodes(Mesh mesh, int order) {
        int most = mesh.patterns().stream().mapToInt(Polygon::size).max().orElse(0) * order;
        if (most > MAX_CELL_NODES) {
            throw new InputException(
                    "a cell has " + most + " nodes, past the limit of " + MAX_CELL_NODES
                            + "; balance the mesh, or refine it in smaller steps",
                    mesh);
        }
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
        return tables().mapToInt(table -> table.element().interiorModes()).max().orElse(0);
    }

    /** Whether the interior modes are unknowns. They are orthogonal to the rest only in a constant material's energy, so with terms, ties or a graded material they must be. */
    public boolean keepsModes() {
        return !problem.terms().isEmpty()
                || media.anyIsGraded()
                || mayTieAcrossSides()
                || problem.boundaries().stream()
                        .anyMatch(boundary -> boundary.stiffness().isPresent()
                                || (boundary.kind() == Boundary.Kind.VALUE
                                        && boundary.region().isPresent()));
    }

    private boolean mayTieAcrossSides() {
        return !problem.periodic().isEmpty()
                && (problem.regions().stream()
                                .anyMatch(region -> region.interfaceStiffness().isPresent())
                        || cuts.cutCells().stream()
                                .anyMatch(cut -> IntStream.range(0, mesh.nodeCount(cut.cell()))
                                        .anyMatch(k -> mesh.neighbour(cut.cell(), k) < 0)));
    }

    /** Whether a rigid motion costs no energy, as in every formulation that keeps its contract. */
    public boolean movesFreely() {
        return tables().allMatch(table -> table.movesFreely());
    }

    public boolean isVoid(int owner) {
        return media.isVoid(owner);
    }

    public Media media() {
        return media;
    }

    private int row(int cell) {
        return cuts.owner(cell) - Cuts.REST;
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

    /** The material of a cell. */
    public List<PieceBasis> pieces(int cell) {
        if (cuts.cutIndex(cell) >= 0)
            return cuts.cutCells().get(cuts.cutIndex(cell)).pieces();
        return isEmpty(cell)
                ? List.of()
                : List.of(new PieceBasis(
                        Outline.of(mesh.polygon(cell)),
                        cuts.owner(cell),
                        table(cell).element(),
                        table(cell).element(),
                        List.of()));
    }

    Optional<Fill> host(PieceBasis sliver) {
        return hosts.isEmpty() ? Optional.empty() : Optional.ofNullable(hosts.get(sliver));
    }

    public PieceBasis piece(Cuts.Edge edge) {
        return pieces(edge.cell()).get(edge.piece());
    }

    /** The facets between materials that have a space each, and no stiffness between them. */
    public List<Cuts.Facet> perfectlyTied() {
        return cuts.tied().stream()
                .filter(facet -> problem.regions()
                        .get(piece(facet.inside()).owner())
                        .interfaceStiffness()
                        .isEmpty())
                .toList();
    }

    public BoxSides sides() {
        return sides;
    }

    /** Where the material goes on across periodic sides. */
    public List<BoxSides.Wrap> wraps() {
        return sides.wraps(problem.periodic());
    }

    /** The facets that Nitsche's method joins: between materials that have a space each, and across periodic sides at cut cells. */
    public List<Cuts.Facet> tied() {
        return Stream.concat(
                        cuts.tied().stream(),
                        wraps().stream().filter(wrap -> !wrap.conforms()).map(BoxSides.Wrap::facet))
                .toList();
    }

    /** The highest degree that a cell's enrichments ask for. */
    public int enrichedDegree(int cell) {
        return cuts.cutIndex(cell) < 0
                ? 0
                : cuts.cutCells().get(cuts.cutIndex(cell)).degree();
    }

    /** The least degree of a rule along an edge. On an oblique line the functions of a cut cell have twice their order. */
    public int lineDegree(Cuts.Edge edge) {
        return order == 1 || isPlain(edge.cell())
                ? 0
                : 4 * order + 1 + edge.arc().degree();
    }

    /** The stiffness of a fill's functions, if its material were that of its middle. Above order 1 it is dear, and is kept. */
    public RealMatrix stiffness(Fill fill) {
        if (order == 1) return fill.stiffness(this);
        Map.Entry<Integer, Outline> key =
                Map.entry(fill.cell(), fill.pieces().get(0).outline());
        RealMatrix known = stiffnesses.get(key);
        if (known != null) return known;
        RealMatrix found = fill.stiffness(this);
        stiffnesses.put(key, found);
        return found;
    }

    /** A field at some local points of a cell. */
    public double[][] at(Field.Sampler field, int cell, List<Point> points) {
        Point origin = mesh.point(mesh.node(cell, 0));
        double width = mesh.width(cell);
        // The sampler sizes its buffers by these, so they grow in steps.
        double[] x = new double[(points.size() + 31) / 32 * 32];
        double[] y = new double[x.length];
        for (int q = 0; q < points.size(); q++) {
            x[q] = origin.x() + width * points.get(q).x();
            y[q] = origin.y() + width * points.get(q).y();
        }
        return field.at(x, y, points.size());
    }

    /** A field's value at a node; on a jump, its limit from the node's own side. */
    public double[] valueAt(Field field, int node) {
        Point step = cuts.nodeSides().get(node);
        return step == null ? field.at(mesh.point(node)) : limit(field, mesh.point(node), step);
    }

    /** A field's limit at a point, extrapolated from one and two short steps away. */
    public static double[] limit(Field field, Point point, Point step) {
        double[] near = field.at(point.plus(step));
        double[] far = field.at(point.plus(step.times(2)));
        Arrays.setAll(near, c -> 2 * near[c] - far[c]);
        return near;
    }

    public int components() {
        return components;
    }

    public Cuts cuts() {
        return cuts;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int order() {
        return order;
    }

    public Problem problem() {
        return problem;
    }

    public BitSet seams() {
        return seams;
    }
}
