package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Graded;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;

/** The law of each owner, and the law and the temperature at any point of a piece. */
public final class Media {
    /** A field may jump on a piece's outline, so it is read this part of the way to the piece's middle. */
    private static final double WITHIN = 1e-10;

    /** The greatest modulus over the shear modulus, at order 1. It is passed at a Poisson's ratio of 0.455. */
    private static final double BEARABLE = 12;

    /** An owner that has material.
     *
     * @param given as the problem has it, which may be graded
     * @param typical that, or if it is graded its value at one point
     * @param alike a number that it shares with the owners of an equal medium
     */
    private record Owned(Medium given, Medium typical, Optional<Field> grading, int alike) {}

    private final Problem problem;
    private final Cells mesh;
    private final Optional<Field> temperature;

    /** The rest, and then the regions. A void has nothing. */
    private final List<Optional<Owned>> owners;

    /** The cells that are cut, and those beside them, into which a curved edge may bulge. */
    private final BitSet nearCuts;

    private Media(Problem problem, Cells mesh, List<Optional<Owned>> owners, BitSet nearCuts) {
        this.nearCuts = nearCuts;
        this.problem = problem;
        this.mesh = mesh;
        this.temperature = problem.temperature();
        this.owners = owners;
    }

    static Media of(Problem problem, Cells mesh, Partition cuts) {
        Continuum physics = problem.continuum();
        Map<Medium, Integer> numbers = new HashMap<>();
        Map<Integer, Position> points = new LinkedHashMap<>();
        List<Optional<Owned>> owners = IntStream.range(
                        Partition.REST, problem.regions().size())
                .mapToObj(owner -> material(problem, owner).map(material -> {
                    Medium given = physics.medium(material);
                    int alike = numbers.computeIfAbsent(given, key -> numbers.size());
                    if (!(material instanceof Graded graded)) return new Owned(given, given, Optional.empty(), alike);
                    if (points.isEmpty()) findPoints(problem, mesh, cuts, points);
                    // An owner that shows nowhere needs no numbers of its own.
                    Medium typical = points.containsKey(owner)
                            ? given.at(points.get(owner))
                            : physics.medium(physics.components() == 1 ? Conductive.of(1) : Elastic.of(1, 0));
                    return new Owned(given, typical, Optional.of(graded.parameters()), alike);
                }))
                .toList();
        var nearCuts = new BitSet();
        for (Partition.Cut cut : cuts.cutCells()) {
            nearCuts.set(cut.cell());
            beside(mesh, cut.cell()).filter(cell -> cell >= 0).forEach(nearCuts::set);
        }
        return new Media(problem, mesh, owners, nearCuts);
    }

    private static IntStream beside(Cells mesh, int cell) {
        return mesh instanceof Mesh plane
                ? IntStream.range(0, plane.nodeCount(cell)).map(k -> plane.neighbour(cell, k))
                : Side3.in(3).stream().flatMapToInt(side -> Arrays.stream(((Mesh3) mesh).neighbours(cell, side)));
    }

    private static Optional<Material> material(Problem problem, int owner) {
        return owner == Partition.REST
                ? Optional.of(problem.material())
                : problem.regions().get(owner).material();
    }

    /** A point of each owner, near the middle of the mesh's list of cells. */
    private static void findPoints(Problem problem, Cells mesh, Partition cuts, Map<Integer, Position> points) {
        for (int k = 0; k < mesh.cells(); k++) {
            int cell = (k + mesh.cells() / 2) % mesh.cells();
            if (cuts.cutIndex(cell) < 0 && cuts.owner(cell) != Partition.NOBODY)
                points.computeIfAbsent(
                        cuts.owner(cell),
                        owner -> TrueShapes.onto(problem, owner, Positions.offCenter(mesh.box(cell)), mesh, cell));
        }
        for (Partition.Cut cut : cuts.cutCells())
            cut.pieces()
                    .forEach(piece -> points.computeIfAbsent(
                            piece.owner(),
                            owner -> TrueShapes.onto(
                                    problem, owner, mesh.global(cut.cell(), piece.middle()), mesh, cut.cell())));
    }

    /** The same laws, under another problem's temperature. */
    Media with(Problem other) {
        return new Media(other, mesh, owners, nearCuts);
    }

    private Optional<Owned> find(int owner) {
        return owner == Partition.NOBODY ? Optional.empty() : owners.get(owner - Partition.REST);
    }

    public boolean isVoid(int owner) {
        return find(owner).isEmpty();
    }

    /** An owner's medium; if that is graded, one that gives its scale and its cells' functions. */
    public Medium typical(int owner) {
        return find(owner).orElseThrow().typical;
    }

    int alike(int owner) {
        return find(owner).orElseThrow().alike;
    }

    /** The field that an owner's material varies with. */
    public Optional<Field> grading(int owner) {
        return find(owner).flatMap(Owned::grading);
    }

    /** The greatest stiffness of any owner over the least, along one axis or in shear. */
    public double contrast() {
        List<Medium> all =
                owners.stream().flatMap(Optional::stream).map(Owned::typical).toList();
        return IntStream.range(0, mesh.axes() * problem.continuum().components())
                .mapToObj(k ->
                        all.stream().mapToDouble(medium -> medium.tangent(k, k)).summaryStatistics())
                .mapToDouble(range -> range.getMax() / range.getMin())
                .max()
                .orElseThrow();
    }

    public boolean anyIsGraded() {
        return owners.stream().flatMap(Optional::stream).anyMatch(owned -> owned.grading.isPresent());
    }

    /** Whether a rise in temperature may strain an owner. */
    public boolean isHeated(int owner) {
        return temperature.isPresent()
                && !isVoid(owner)
                && (grading(owner).isPresent() || typical(owner).work(new double[9], 1) > 0);
    }

    /** Whether an owner's stress is one linear function of the gradient everywhere. */
    public boolean isUniform(int owner) {
        return grading(owner).isEmpty() && !isHeated(owner);
    }

    public Optional<Field> source(int owner) {
        return problem.source(find(owner).orElseThrow().given);
    }

    /** The medium at a local point of a piece. */
    public Medium at(int cell, CellPiece piece, Position local) {
        Owned owned = find(piece.owner()).orElseThrow();
        return owned.grading.isEmpty() ? owned.given : owned.given.at(within(cell, piece, local));
    }

    /** The medium in a piece's middle. */
    public Medium in(int cell, CellPiece piece) {
        return grading(piece.owner()).isEmpty() ? typical(piece.owner()) : at(cell, piece, piece.middle());
    }

    /** The rise in temperature at a local point of a piece under the whole load, if it strains the piece. */
    public double temperature(int cell, CellPiece piece, Position local) {
        return isHeated(piece.owner()) ? temperature.orElseThrow().at(within(cell, piece, local))[0] : 0;
    }

    /** A formula may jump at a region's true edge, or mean nothing beyond it, so a piece reads it on its own side. */
    private Position within(int cell, CellPiece piece, Position local) {
        Position point = mesh.global(cell, Positions.towards(local, piece.middle(), WITHIN));
        return isNearCut(cell) ? TrueShapes.onto(problem, piece.owner(), point, mesh, cell) : point;
    }

    /** Whether the chords may give a part of a cell to the wrong owner. */
    public boolean isNearCut(int cell) {
        return nearCuts.get(cell);
    }

    /** What the materials leave unknown, and where functions of an order can't serve them. */
    public List<String> warnings(int order) {
        return Stream.concat(unknownAcross().stream(), incompressible(order).stream())
                .toList();
    }

    /**
     * Where the volume can hardly change, few fields of a low order are left, and the pressure is their least error times a
     * large modulus. Each order bears a ratio of that modulus to the shear's; the stress at a hole is then off by tens of percent.
     */
    private Optional<String> incompressible(int order) {
        if (problem.continuum() == Physics.PLANE_STRESS
                || problem.continuum().components() == 1
                || order >= (nearCuts.isEmpty() ? 4 : 6)) return Optional.empty();
        return IntStream.range(Partition.REST, problem.regions().size())
                .filter(owner -> !isVoid(owner)
                        && typical(owner).isIsotropic()
                        && typical(owner).modulus()
                                > BEARABLE * order * order * typical(owner).tangent(1, 1))
                .mapToObj(
                        owner -> "Poisson's ratio of " + name(owner) + " is near 0.5, "
                                + (mesh.axes() == 3
                                        ? "where a solid locks: the body is too stiff, and its stresses may be far off. Refine until the results settle."
                                        : order < 4
                                                ? "where plane strain locks at order " + order
                                                        + ": the body is too stiff, and its stresses may be far off. Order 4 of sbfem cures that"
                                                        + (nearCuts.isEmpty()
                                                                ? "."
                                                                : ", and order 6 also the stress on interfaces and edges.")
                                                : "so the displacements are good, but the stress on interfaces and edges may be off by percents. Order 6 cures that."))
                .findFirst();
    }

    private Object name(int owner) {
        return owner == Partition.REST ? "the material" : problem.regions().get(owner);
    }

    private List<String> unknownAcross() {
        return IntStream.range(Partition.REST, problem.regions().size())
                .filter(owner -> problem.continuum() == Physics.PLANE_STRAIN
                        && !isVoid(owner)
                        && !typical(owner).isKnownAcross())
                .limit(1)
                .mapToObj(owner ->
                        "A stiffness matrix does not tell the stress across the plane, so von Mises's stress and its peak leave that out in "
                                + name(owner) + "; give orthotropic constants to have it.")
                .toList();
    }
}
