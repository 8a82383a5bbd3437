package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.grid.Voxels;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.xfem.internal.solid.geometry.Cover;
import org.quadxfem.xfem.internal.solid.geometry.Csg;
import org.quadxfem.xfem.internal.solid.geometry.Dissection;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;
import org.quadxfem.xfem.internal.topology.UnionFind;

/** One cell as its sheets cut it: its <i>lumps</i>, which hang together and have one owner each, voids among them; and where they meet each other and the cell's faces. */
final class CellCut {
    /** With more sheets than this in a cell, each region cuts it as a whole. */
    private static final int MOST_SHEETS = 12;

    private static final int MOST_REGIONS = 40;

    /**
     * @param signs a bit for each sheet that it lies inside, of those that an enrichment asks for
     * @param under the imperfect regions that its owner covers there
     */
    record Label(int owner, long signs, List<Integer> under) {}

    record Lump(Label label, List<Simplex> tetrahedra) {
        double volume() {
            return tetrahedra.stream().mapToDouble(Simplex::size).sum();
        }

        Point3 middle() {
            return Collections.max(tetrahedra, Comparator.comparingDouble(Simplex::size))
                    .middle();
        }
    }

    /** Triangles as seen from outside the first of two lumps, with a sheet that they lie on. */
    record Wall(int lump, int other, Csg.Sheet sheet, List<List<Point3>> triangles) {}

    final int cell;
    final Cover cover;
    final List<Lump> lumps = new ArrayList<>();
    final List<Wall> walls = new ArrayList<>();

    /** By side and lump, its triangles there. */
    final Map<Side3, Map<Integer, List<List<Point3>>>> skins = new EnumMap<>(Side3.class);

    /** By lump, a bit for each {@linkplain Brick#place place} that it reaches. */
    private int[] places = {};

    private final Map<Csg.Sheet, SheetValues> values;
    private final List<Csg.Sheet> sheets;

    private CellCut(int cell, Cover cover, Map<Csg.Sheet, SheetValues> values, List<Csg.Sheet> sheets) {
        this.cell = cell;
        this.cover = cover;
        this.values = values;
        this.sheets = sheets;
    }

    /** What is left of a cover once the sheets that keep their sign at a cell's nodes are taken out. The others' values are noted. */
    static Cover atNodes(Problem problem, Mesh3 mesh, int cell, Cover cover, Map<Csg.Sheet, SheetValues> values) {
        for (Cover.Layer layer : cover.layers())
            layer.shape()
                    .sheets()
                    .filter(sheet -> !(sheet.set() instanceof Voxels))
                    .forEach(sheet -> values.computeIfAbsent(
                            sheet,
                            key -> SheetValues.of(
                                    sheet, mesh, cell, problem.regions().get(layer.region()))));
        return cover.map(shape -> shape.map(sheet -> {
            SheetValues own = values.get(sheet);
            return own != null && own.cuts()
                    ? sheet
                    : (own == null ? sheet.value(mesh.box(cell).center()) < 0 : own.hasInside())
                            ? Csg.all()
                            : Csg.nothing();
        }));
    }

    /** It is also split at the sheets that enrichments ask for, which come with their subjects. */
    static CellCut of(
            Problem problem, Mesh3 mesh, int cell, Cover given, Map<Csg.Sheet, Object> asked, Treatment treatment) {
        Map<Csg.Sheet, SheetValues> values = new HashMap<>();
        Cover cover = atNodes(problem, mesh, cell, given, values);
        if (cover.sheets().size() > MOST_SHEETS)
            cover = atNodes(
                    problem,
                    mesh,
                    cell,
                    cover.map(shape -> shape instanceof Csg.Sheet
                            ? shape
                            : new Csg.Sheet((x, y, z) -> shape.value(Point3.of(x, y, z)))),
                    values);
        asked.forEach(
                (sheet, subject) -> values.computeIfAbsent(sheet, key -> SheetValues.of(sheet, mesh, cell, subject)));
        List<Csg.Sheet> sheets = Stream.concat(asked.keySet().stream(), cover.sheets().stream())
                .distinct()
                .toList();
        if (sheets.size() > MOST_REGIONS)
            throw new InputException(sheets.size() + " regions cross the cell at "
                    + mesh.box(cell).center() + ", past the limit of " + MOST_REGIONS + "; refine there");
        var cut = new CellCut(cell, cover, values, sheets);
        cut.gather(mesh.brick(cell), (1L << asked.size()) - 1, treatment);
        return cut;
    }

    private void gather(Brick brick, long asked, Treatment treatment) {
        var parts = Dissection.of(brick, sheets.stream().map(this::values).toList());
        long[] signs = new long[parts.size()];
        Arrays.setAll(signs, parts::signs);
        // Parts with equal labels have the same number among them.
        List<Label> labels = new ArrayList<>();
        Map<Long, Integer> known = new HashMap<>();
        Function<Long, Integer> number = own -> {
            Label label = label(own, asked, treatment);
            if (!labels.contains(label)) labels.add(label);
            return labels.indexOf(label);
        };
        int[] labelOf = new int[signs.length];
        for (int k = 0; k < signs.length; k++) labelOf[k] = known.computeIfAbsent(signs[k], number);
        var joined = new UnionFind(signs.length);
        List<int[]> edges = new ArrayList<>();
        parts.eachFace((one, beyond, face) -> {
            if (beyond >= 0 && labelOf[one] == labelOf[beyond]) joined.join(one, beyond);
            else edges.add(new int[] {one, beyond, face});
        });
        int[] lumpOf = new int[signs.length];
        for (int k = 0; k < lumpOf.length; k++) {
            lumpOf[k] = joined.find(k) == k ? lumps.size() : lumpOf[joined.find(k)];
            if (lumpOf[k] == lumps.size()) lumps.add(new Lump(labels.get(labelOf[k]), new ArrayList<>()));
            lumps.get(lumpOf[k]).tetrahedra.add(parts.tetrahedron(k));
        }
        places = new int[lumps.size()];
        for (int k = 0; k < lumpOf.length; k++) places[lumpOf[k]] |= parts.places(k);
        for (int[] edge : edges) {
            List<Point3> triangle = parts.triangle(edge[0], edge[2]);
            if (edge[1] >= 0)
                addWall(
                        lumpOf[edge[0]],
                        lumpOf[edge[1]],
                        sheets.get(Long.numberOfTrailingZeros(signs[edge[0]] ^ signs[edge[1]])),
                        triangle);
            else
                skins.computeIfAbsent(sideOf(triangle, brick.box()), side -> new TreeMap<>())
                        .computeIfAbsent(lumpOf[edge[0]], lump -> new ArrayList<>())
                        .add(triangle);
        }
    }

    private Label label(long signs, long asked, Treatment treatment) {
        Predicate<Csg.Sheet> inside = sheet -> (signs >> sheets.indexOf(sheet) & 1) != 0;
        int owner = cover.owner(inside);
        return new Label(
                owner,
                signs & asked,
                !treatment.hasImperfect()
                        ? List.of()
                        : IntStream.concat(
                                        IntStream.of(cover.base()),
                                        cover.layers().stream()
                                                .filter(layer -> layer.shape().holds(inside))
                                                .mapToInt(Cover.Layer::region))
                                .filter(region -> region < owner && treatment.isImperfect(region))
                                .boxed()
                                .toList());
    }

    private void addWall(int lump, int other, Csg.Sheet sheet, List<Point3> triangle) {
        if (lump > other) {
            addWall(other, lump, sheet, reversed(triangle));
            return;
        }
        for (Wall wall : walls) {
            if (wall.lump != lump || wall.other != other || !wall.sheet.equals(sheet)) continue;
            wall.triangles.add(triangle);
            return;
        }
        walls.add(new Wall(lump, other, sheet, new ArrayList<>(List.of(triangle))));
    }

    /** The same polygon as seen from behind. */
    static List<Point3> reversed(List<Point3> polygon) {
        return polygon.size() == 3
                ? List.of(polygon.get(0), polygon.get(2), polygon.get(1))
                : List.of(polygon.get(0), polygon.get(3), polygon.get(2), polygon.get(1));
    }

    private static Side3 sideOf(List<Point3> triangle, Box3 box) {
        for (int axis = 0; axis < 3; axis++) {
            double at = triangle.get(0).along(axis);
            if ((at == 0 || at == box.length(axis))
                    && triangle.get(1).along(axis) == at
                    && triangle.get(2).along(axis) == at) return Side3.of(axis, at > 0);
        }
        throw new IllegalStateException("the triangle " + triangle + " has a tetrahedron on one side alone");
    }

    SheetValues values(Csg.Sheet sheet) {
        return Objects.requireNonNull(values.get(sheet));
    }

    /** Whether a lump lies inside a sheet that an enrichment has asked for. */
    boolean isInside(int lump, Csg.Sheet sheet) {
        return (lumps.get(lump).label.signs >> sheets.indexOf(sheet) & 1) != 0;
    }

    boolean reaches(int lump, int place) {
        return (places[lump] >> place & 1) != 0;
    }

    boolean hasOneOwner() {
        return lumps.stream().allMatch(lump -> lump.label.owner == lumps.get(0).label.owner);
    }

    /** Whether it has two owners and one sheet, which a like cell beyond a side has too, with the same values on their face. */
    boolean continuesIn(CellCut other, Side3 side) {
        if (sheets.size() != 1
                || !sheets.equals(other.sheets)
                || !cover.equals(other.cover)
                || lumps.size() != 2
                || other.lumps.size() != 2
                || hasOneOwner()) return false;
        SheetValues own = values(sheets.get(0));
        SheetValues theirs = other.values(sheets.get(0));
        int across = (side.isAtTheEnd() ? -2 : 2) * (side.axis() == 2 ? 9 : 2 * side.axis() + 1);
        for (int place = 0; place < Brick.PLACES; place++) {
            if (Brick.steps(place, side.axis()) == (side.isAtTheEnd() ? 2 : 0)
                    && own.at(place) != theirs.at(place + across)) return false;
        }
        return true;
    }
}
