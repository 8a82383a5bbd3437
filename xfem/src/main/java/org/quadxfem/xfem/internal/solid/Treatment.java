package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.grid.Voxels;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Graded;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.xfem.internal.enrich.Contrast;
import org.quadxfem.xfem.internal.solid.geometry.ClosedSurface;
import org.quadxfem.xfem.internal.solid.geometry.Cover;
import org.quadxfem.xfem.internal.solid.geometry.Csg;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;

/** How each region's edge is treated: the sheets that cut the cells, whether its sides have a space each, and its enrichment. */
public final class Treatment {
    /** The enrichment of an interface unless the problem names one, and those that add no functions of their own in space. */
    public record BuiltIn(Enrichment kink, List<Enrichment> withoutFunctions) {}

    /** A surface that turns by less than this angle in a cell is flat, and none that a mesh resolves turns by the second. */
    private static final double FLAT = 1e-6;

    private static final double KINK = 1;

    private final Problem problem;
    private final Mesh3 mesh;
    private final boolean imperfect;
    private final List<Csg> shapes = new ArrayList<>();
    private final BitSet voids = new BitSet();
    private final BitSet parted = new BitSet();
    private final Map<Integer, Enrichment> enrichments = new TreeMap<>();
    private final List<Region> chosen = new ArrayList<>();

    Treatment(Problem problem, Mesh3 mesh, BuiltIn builtIn) {
        this.problem = problem;
        this.mesh = mesh;
        imperfect = problem.regions().stream()
                .anyMatch(region -> region.interfaceStiffness().isPresent());
        for (Region region : problem.regions()) {
            int index = shapes.size();
            Csg whole = Csg.of(region.shape3())
                    .map(sheet -> sheet.set() instanceof ClosedSurface surface
                            ? new Csg.Sheet(surface.seenIn(mesh.box()))
                            : sheet);
            Csg shape = whole.within(mesh.box());
            boolean hasEdges =
                    shape instanceof Csg.Join || shape.sheets().anyMatch(sheet -> sheet.set() instanceof ClosedSurface);
            Optional<Enrichment> own = region.enrichment();
            voids.set(index, region.isVoid());
            parted.set(
                    index,
                    region.interfaceStiffness().isPresent()
                            || own.filter(one -> one.isPerSide() || one.traits().contains(Trait.JUMP))
                                    .isPresent());
            boolean needsNothing = region.isVoid()
                    || shape.sheets().allMatch(sheet -> sheet.set() instanceof Voxels)
                    || own.map(builtIn.withoutFunctions::contains).orElse(parted.get(index));
            if (!needsNothing && own.isEmpty() && hasEdges) part(index);
            else if (!needsNothing) {
                // An enrichment sees one level set.
                if (hasEdges) shape = new Csg.Sheet(whole.asOneSheet());
                enrichments.put(index, own.orElse(builtIn.kink));
            }
            shapes.add(shape);
        }
    }

    private void part(int region) {
        parted.set(region);
        enrichments.remove(region);
        chosen.add(problem.regions().get(region));
    }

    /** Gives a space on each side to the regions on which the default would lock, given the cells that edges may cross. */
    void avoidLocking(Map<Integer, Cover> open) {
        open.forEach((cell, cover) -> {
            for (Cover.Layer layer : cover.layers()) {
                int region = layer.region();
                if (enrichments.containsKey(region)
                        && problem.regions().get(region).enrichment().isEmpty()
                        && locks(layer, cell, cover)) part(region);
            }
        });
    }

    private boolean locks(Cover.Layer layer, int cell, Cover cover) {
        List<Medium> others = IntStream.concat(
                        IntStream.of(cover.base()), cover.layers().stream().mapToInt(Cover.Layer::region))
                .filter(owner -> owner < layer.region() && !isVoid(owner))
                .mapToObj(owner -> medium(owner, cell))
                .toList();
        var contrast = Contrast.of(medium(layer.region(), cell), others);
        if (contrast.isMild()
                || !SheetValues.of(layer.shape(), mesh, cell, problem.regions().get(layer.region()))
                        .cuts()) return false;
        double[] turns = turns(layer.shape(), mesh.box(cell));
        return Math.abs(turns[0]) + Math.abs(turns[1]) > KINK
                || Arrays.stream(turns).anyMatch(turn -> Math.abs(turn) > FLAT && contrast.locksWhere(turn));
    }

    private Medium medium(int owner, int cell) {
        Material material = owner == Partition.REST
                ? problem.material()
                : problem.regions().get(owner).material().orElseThrow();
        Medium medium = problem.continuum().medium(material);
        return material instanceof Graded
                ? medium.at(TrueShapes.onto(problem, owner, mesh.box(cell).center(), mesh, cell))
                : medium;
    }

    /** The two principal curvatures of the level surfaces times the cell's size, by differences; positive where the inside is convex. */
    private static double[] turns(Csg shape, Box3 cell) {
        double step = Math.min(cell.length(0), Math.min(cell.length(1), cell.length(2))) / 2;
        ToDoubleFunction<Point3> at = offset -> shape.value(cell.center().plus(offset.times(step)));
        double[] rise = IntStream.range(0, 3)
                .mapToDouble(axis -> at.applyAsDouble(Point3.unit(axis))
                        - at.applyAsDouble(Point3.unit(axis).times(-1)))
                .toArray();
        Point3 slope = Point3.of(rise[0], rise[1], rise[2]);
        if (!(slope.length() > 0)) return new double[] {KINK, KINK};
        Point3 first = slope.cross(Point3.unit(Math.abs(slope.z()) < 0.7 * slope.length() ? 2 : 0));
        Point3 u = first.times(1 / first.length());
        Point3 v = slope.cross(u).times(1 / slope.length());
        ToDoubleFunction<Point3> second = along -> 4
                * (at.applyAsDouble(along) + at.applyAsDouble(along.times(-1)) - 2 * at.applyAsDouble(along.times(0)))
                / slope.length();
        double mean = (second.applyAsDouble(u) + second.applyAsDouble(v)) / 2;
        double half = Math.hypot(
                second.applyAsDouble(u) - mean, second.applyAsDouble(u.plus(v).times(Math.sqrt(0.5))) - mean);
        return new double[] {mean - half, mean + half};
    }

    List<Csg> shapes() {
        return shapes;
    }

    /** By region, those that add functions. */
    Map<Integer, Enrichment> enrichments() {
        return enrichments;
    }

    boolean isVoid(int owner) {
        return owner == Partition.NOBODY || (owner != Partition.REST && voids.get(owner));
    }

    boolean isParted(int owner) {
        return owner >= 0 && parted.get(owner);
    }

    boolean isImperfect(int owner) {
        return owner >= 0 && problem.regions().get(owner).interfaceStiffness().isPresent();
    }

    /** Whether an owner has come loose from the others. */
    boolean isLoose(int owner) {
        return owner >= 0
                && problem.regions()
                        .get(owner)
                        .enrichment()
                        .filter(own -> own.traits().contains(Trait.JUMP))
                        .isPresent();
    }

    /** Whether two owners share their functions where they meet. */
    boolean joins(int one, int other) {
        return !isVoid(one) && !isVoid(other) && (one == other || !(isParted(one) || isParted(other)));
    }

    /** Whether anything can split a node's support. */
    boolean divides() {
        return !voids.isEmpty() || !parted.isEmpty();
    }

    /** Whether the material may fall into parts. */
    boolean separates() {
        return !voids.isEmpty() || parted.stream().anyMatch(region -> isImperfect(region) || isLoose(region));
    }

    List<String> notes() {
        return chosen.isEmpty()
                ? List.of()
                : List.of(
                        "The interface of " + Spelling.few(chosen)
                                + " has a space on each side (the enrichment nitsche), since the ridge would lock there, or blunt its edges.");
    }

    boolean hasImperfect() {
        return imperfect;
    }
}
