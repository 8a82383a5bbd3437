package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** Classifies and cuts: which region owns each cell, and the tiles of the cells that something crosses. It knows no physics. */
final class Layout {
    /** A cell's tiling, with the tiles that have material, and the owners of all. */
    private record Tiled(Tiling tiling, List<Tile> material, Set<Integer> owners) {}

    final Mesh mesh;
    final List<Region> regions;
    final List<Contour> contours;

    /** The uppermost region that covers each cell wholly. */
    final int[] cover;

    /** The cells that some contour cuts, or that a jump touches. */
    final BitSet crossed = new BitSet();

    private final Map<Contour, Integer> ranks = new HashMap<>();
    private final Map<Integer, List<Contour>> cutting = new HashMap<>();
    private final Map<Integer, Tiled> tilings = new ConcurrentHashMap<>();
    private final Map<LevelSet, Contour> splits = new HashMap<>();

    Layout(Mesh mesh, List<Region> regions) {
        this.mesh = mesh;
        this.regions = regions;
        cover = new int[mesh.cells()];
        Arrays.fill(cover, Cuts.REST);
        contours = regions.stream()
                .map(region -> new Contour(mesh, region.shape(), Contour.SNAP, region))
                .toList();
        for (int r = 0; r < regions.size(); r++) {
            int rank = r;
            Contour contour = contours.get(r);
            ranks.put(contour, r);
            contour.classify(cell -> cover[cell] = rank);
            contour.touched.forEach(cell -> clip(cell, contour));
        }
    }

    /** Has a cell clipped by a contour, if that cuts it. All such calls come before the first for a tiling. */
    void clip(int cell, Contour contour) {
        if (!Contour.isCut(contour.values(cell))) return;
        cutting.computeIfAbsent(cell, key -> new ArrayList<>()).add(contour);
        crossed.set(cell);
    }

    /** The contour of a level set at which an enrichment wants its cells split. */
    Contour split(LevelSet shape) {
        return splits.computeIfAbsent(shape, key -> {
            var contour = new Contour(mesh, shape, Contour.SNAP, "an enrichment's split");
            contour.classify(cell -> {});
            contour.touched.forEach(cell -> clip(cell, contour));
            return contour;
        });
    }

    /** Tiles the crossed cells on all cores, ahead of the questions about them. */
    void tileAll() {
        int[] cells = crossed.stream().toArray();
        Parallel.chunks(cells.length, 64, (from, to) -> {
            for (int k = from; k < to; k++) tiled(cells[k]);
        });
    }

    Tiling tiling(int cell) {
        return tiled(cell).tiling;
    }

    private Tiled tiled(int cell) {
        Tiled known = tilings.get(cell);
        return known != null ? known : tilings.computeIfAbsent(cell, this::tile);
    }

    private Tiled tile(int cell) {
        var tiling = new Tiling(mesh, cell, cutting.getOrDefault(cell, List.of()));
        List<Tile> material = new ArrayList<>(tiling.tiles.size());
        Set<Integer> owners = new TreeSet<>();
        for (Tile tile : tiling.tiles) {
            int owner = owner(cell, tile);
            owners.add(owner);
            if (!isVoid(owner)) material.add(tile);
        }
        return new Tiled(tiling, material, owners);
    }

    int owner(int cell, Tile tile) {
        int owner = cover[cell];
        if (tile.inside().isEmpty()) return owner;
        List<Contour> clipped = cutting.getOrDefault(cell, List.of());
        for (int c = tile.inside().nextSetBit(0); c >= 0; c = tile.inside().nextSetBit(c + 1)) {
            owner = Math.max(owner, ranks.getOrDefault(clipped.get(c), Cuts.REST));
        }
        return owner;
    }

    boolean isVoid(int owner) {
        return owner != Cuts.REST && regions.get(owner).isVoid();
    }

    /** A cell's tiles that have material. */
    List<Tile> material(int cell) {
        return tiled(cell).material;
    }

    /** The owners of a cell's tiles. */
    Set<Integer> owners(int cell) {
        if (!crossed.get(cell)) return Set.of(cover[cell]);
        return tiled(cell).owners;
    }
}
