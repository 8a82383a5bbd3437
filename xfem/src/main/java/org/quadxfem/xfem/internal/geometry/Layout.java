package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.grid.Pictured;
import org.quadxfem.core.internal.grid.Staircase;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/** Classifies and cuts: which region owns each cell, and the pieces of the cells that something crosses. It knows no physics. */
public final class Layout {

    /** A cell's clipping, with each piece's owner, the pieces that have material, and the owners of all. */
    private record Clipped(
            Clipping clipping, Map<PieceShape, Integer> ownerOf, List<PieceShape> material, Set<Integer> owners) {}

    /** What is left of a region's shape in a cell that it covers in part. */
    private record Share(int region, Composite shape) {}

    private final Mesh mesh;
    private final List<Region> regions;
    private final List<Composite> shapes;
    private final boolean curved;

    /** By region, the cells that its contours touch. */
    private final Map<Integer, Set<Integer>> touched = new ConcurrentHashMap<>();

    /** The regions that are whole cells, as the pixels of an image are. They need no contour, and have very many cells at their edges. */
    private final BitSet aligned = new BitSet();

    /** By region, its level set as a whole. */
    private final List<Contour> wholes = new ArrayList<>();

    /** The uppermost region that covers each cell wholly. */
    private final int[] cover;

    /** The cells that some contour cuts. */
    private final BitSet crossed = new BitSet();

    private final Map<Integer, List<Share>> shares = new HashMap<>();
    private final Map<Integer, List<Contour>> cutting = new HashMap<>();
    private final Map<Integer, Clipped> clippings = new ConcurrentHashMap<>();
    private final Map<LevelSet, Contour> splits = new HashMap<>();

    /** If it is curved, regions and enrichments cut along their true zeros, and not along chords. */
    public Layout(Mesh mesh, List<Region> regions, boolean curved) {
        this.mesh = mesh;
        this.curved = curved;
        this.regions = regions;
        cover = new int[mesh.cells()];
        Arrays.fill(cover, Cuts.REST);
        shapes = regions.stream()
                .map(region -> Composite.of(mesh, region, curved))
                .toList();
        for (int r = 0; r < regions.size(); r++) {
            int region = r;
            if (regions.get(r).shape() instanceof Staircase pixels) aligned.set(r, coverWith(pixels, r));
            if (!aligned.get(r))
                mesh.search(
                        box -> Contour.overlap(regions.get(region).shape().range(box)),
                        cell -> cover[cell] = region,
                        cell -> classify(cell, region));
            wholes.add(
                    shapes.get(r) instanceof Composite.Inside one
                            ? one.contour()
                            : Contour.of(mesh, regions.get(r).shape(), regions.get(r), curved));
        }
    }

    /** Returns whether no cell is left that it covers in part. */
    private boolean coverWith(Staircase pixels, int region) {
        var mixed = new BitSet();
        mesh.search(
                box -> {
                    int side = pixels.side(box);
                    return side == 0 ? Mesh.Overlap.PARTIAL : side < 0 ? Mesh.Overlap.FULL : Mesh.Overlap.NONE;
                },
                cell -> cover[cell] = region,
                mixed::set);
        return mixed.isEmpty();
    }

    /** Whether a region is made of whole cells. */
    public boolean isAligned(int region) {
        return aligned.get(region);
    }

    /** Whether a region comes from an image, and the mesh has its pixels along all its edge. */
    public boolean isPixelExact(int region) {
        return regions.get(region).shape() instanceof Pictured shape
                && contour(region).candidates().stream()
                        .allMatch(cell -> shape.pixels().resolves(mesh.box(cell)) || !shape.touches(mesh.box(cell)));
    }

    private void classify(int cell, int region) {
        Composite left =
                shapes.get(region).given(contour -> contour.boundedSide(cell)).given(contour -> contour.visit(cell));
        if (left.equals(Composite.Combination.EVERYWHERE)) cover[cell] = region;
        else if (!left.equals(Composite.Combination.NOWHERE)) {
            left.contours().forEach(contour -> clip(cell, contour));
            shares.computeIfAbsent(cell, key -> new ArrayList<>()).add(new Share(region, left));
        }
    }

    /** A region's level set as a whole, for its values. Its branches may be what cuts. */
    public Contour contour(int region) {
        return wholes.get(region);
    }

    /** The cells that a region's edge touches. */
    public Set<Integer> touched(int region) {
        return touched.computeIfAbsent(region, key -> {
            Set<Integer> cells = new TreeSet<>();
            if (aligned.get(region) && regions.get(region).shape() instanceof Staircase pixels)
                mesh.search(
                        box -> pixels.touches(box) ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE, cells::add, cells::add);
            else shapes.get(region).contours().forEach(contour -> cells.addAll(contour.touched()));
            return cells;
        });
    }

    /** The side of a region's edge that a piece lies on, whatever covers it: -1 for inside. */
    public int side(int cell, PieceShape piece, int region) {
        Clipping clipping = clipping(cell);
        return shapes.get(region).holds(contour -> clipping.side(cell, piece, contour) < 0) ? -1 : 1;
    }

    /** Whether a contour of a region matters at a point: no later region covers it, and no other part of its own region. */
    public boolean isDecidedBy(int region, Contour contour, Point point) {
        return shapes.get(region).isDecidedBy(contour, point)
                && regions.subList(region + 1, regions.size()).stream()
                        .noneMatch(later -> later.shape().value(point) < 0);
    }

    public boolean isCurved() {
        return curved;
    }

    /** The cells that the edges of some regions touch, by their indices. */
    public BitSet touchedBy(IntPredicate chosen) {
        BitSet cells = new BitSet();
        for (int r = 0; r < regions.size(); r++) {
            if (chosen.test(r)) touched(r).forEach(cells::set);
        }
        return cells;
    }

    /** The cells that a void's edge touches: its own, or that of a later material which covers a part of it. Regions that are whole cells divide none, and do not count. */
    public BitSet touchedByVoids() {
        BitSet cells = touchedBy(region -> isVoid(region) && !aligned.get(region));
        int first = IntStream.range(0, regions.size())
                .filter(this::isVoid)
                .findFirst()
                .orElse(regions.size());
        touchedBy(region -> region > first && !isVoid(region) && !aligned.get(region)).stream()
                .filter(cell -> Arrays.stream(mesh.nodesOf(cell))
                        .flatMap(node -> Arrays.stream(mesh.cellsAround(node)))
                        .anyMatch(near -> owners(near).stream().anyMatch(this::isVoid)))
                .forEach(cells::set);

        return cells;
    }

    /** Whether a cell has no material. Later regions may fill one that a void covers. */
    public boolean isEmpty(int cell) {
        return crossed.get(cell) ? material(cell).isEmpty() : isVoid(cover[cell]);
    }

    /** Whether a void covers some cell. */
    public boolean hasEmptyCells() {
        return Arrays.stream(cover).anyMatch(this::isVoid);
    }

    /** Has a cell clipped by a contour, if that cuts it. All such calls come before the first for a clipping. */
    public void clip(int cell, Contour contour) {
        if (!contour.cuts(cell)) return;
        cutting.computeIfAbsent(cell, key -> new ArrayList<>()).add(contour);
        crossed.set(cell);
    }

    /** The contour of a level set at which an enrichment wants its cells split. */
    public Contour split(LevelSet shape) {
        return splits.computeIfAbsent(shape, key -> {
            var contour = Contour.of(mesh, shape, "an enrichment's split", curved);
            mesh.search(box -> Contour.overlap(shape.range(box)), cell -> {}, cell -> {
                if (contour.boundedSide(cell) == 0 && contour.visit(cell) == 0) clip(cell, contour);
            });
            return contour;
        });
    }

    /** Clips the crossed cells on all cores, ahead of the questions about them. */
    public void clipAll() {
        int[] cells = crossed.stream().toArray();
        Parallel.chunks(cells.length, curved ? 4 : 64, (from, to) -> {
            for (int k = from; k < to; k++) clipped(cells[k]);
        });
    }

    public Clipping clipping(int cell) {
        return clipped(cell).clipping;
    }

    private Clipped clipped(int cell) {
        Clipped known = clippings.get(cell);
        return known != null ? known : clippings.computeIfAbsent(cell, this::clip);
    }

    private Clipped clip(int cell) {
        var clipping = new Clipping(mesh, cell, List.copyOf(cutting.getOrDefault(cell, List.of())), curved);
        var ownerOf = new HashMap<PieceShape, Integer>(clipping.pieces().size());
        for (PieceShape piece : clipping.pieces()) {
            int owner = cover[cell];
            for (Share share : shares.getOrDefault(cell, List.of())) {
                if (share.region > owner && share.shape.holds(contour -> clipping.side(cell, piece, contour) < 0))
                    owner = share.region;
            }
            ownerOf.put(piece, owner);
        }
        return owned(clipping, ownerOf);
    }

    private Clipped owned(Clipping clipping, Map<PieceShape, Integer> ownerOf) {
        List<PieceShape> material = new ArrayList<>(clipping.pieces().size());
        for (PieceShape piece : clipping.pieces()) {
            if (!isVoid(Objects.requireNonNull(ownerOf.get(piece)))) material.add(piece);
        }
        return new Clipped(clipping, ownerOf, material, new TreeSet<>(ownerOf.values()));
    }

    /** Takes a piece's material away. */
    public void drop(int cell, PieceShape piece, int voidOwner) {
        Clipped before = clipped(cell);
        before.ownerOf.put(piece, voidOwner);
        clippings.put(cell, owned(before.clipping, before.ownerOf));
        crossed.set(cell);
    }

    /** Takes the material of a cell that nothing crosses away. */
    public void drop(int cell) {
        cover[cell] = Cuts.NOBODY;
        clippings.remove(cell);
    }

    /** The outlines of a cell's voids. It may be asked before all clipping is done. */
    public List<Outline> voidsIn(int cell) {
        Clipped now = clip(cell);
        return now.clipping.pieces().stream()
                .filter(piece -> isVoid(Objects.requireNonNull(now.ownerOf.get(piece))))
                .map(PieceShape::outline)
                .toList();
    }

    public int owner(int cell, PieceShape piece) {
        return Objects.requireNonNull(clipped(cell).ownerOf.get(piece));
    }

    public boolean isVoid(int owner) {
        return owner == Cuts.NOBODY || (owner != Cuts.REST && regions.get(owner).isVoid());
    }

    /** A cell's pieces that have material. */
    public List<PieceShape> material(int cell) {
        return clipped(cell).material;
    }

    /** The owners of a cell's pieces. */
    public Set<Integer> owners(int cell) {
        return crossed.get(cell) ? clipped(cell).owners : Set.of(cover[cell]);
    }

    /** Some cells, with those that share a node with them. */
    public BitSet withNeighbours(BitSet cells) {
        BitSet more = new BitSet();
        nodesOf(cells).stream()
                .forEach(node -> Arrays.stream(mesh.cellsAround(node)).forEach(more::set));
        return more;
    }

    public BitSet nodesOf(BitSet cells) {
        BitSet nodes = new BitSet();
        cells.stream().forEach(cell -> Arrays.stream(mesh.nodesOf(cell)).forEach(nodes::set));
        return nodes;
    }

    public int[] cover() {
        return cover;
    }

    public BitSet crossed() {
        return crossed;
    }

    public Mesh mesh() {
        return mesh;
    }

    public List<Region> regions() {
        return regions;
    }

    public List<Composite> shapes() {
        return shapes;
    }
}
