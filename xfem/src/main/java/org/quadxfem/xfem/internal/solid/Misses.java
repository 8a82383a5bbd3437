package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.grid.Voxels;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.solid.geometry.Cover;
import org.quadxfem.xfem.internal.solid.geometry.Csg;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;

/** Finds what the mesh misses of the regions: what lies between its nodes, and what its flat facets misplace. */
final class Misses {
    /** The share of a region, or of a ball with a sheet's area, that may be misplaced. */
    private static final double MISPLACED = 0.1;

    /** A sheet that lies this part of a cell from its facets has a radius of a few cells. */
    private static final double BENT = 0.04;

    /** A point that the nodes misjudge by this part of their spread is no mere bulge of a surface nearby. */
    private static final double MISJUDGED = 0.3;

    /** How often a cell is halved in search of the other sign; and how often without bounds to guide that. */
    private static final int HALVINGS = 16;

    private static final int BLIND = 4;

    /** An area of a sheet in a cell, with the volume between it and the true one. */
    private record Lens(int cell, int region, Csg.Sheet sheet, double area, double volume) {}

    private record Missed(int cell, int region, Point3 point) {}

    private final SolidLayout layout;
    private final Mesh3 mesh;
    final Set<Integer> unresolved = new TreeSet<>();
    final List<String> warnings = new ArrayList<>();

    Misses(SolidLayout layout) {
        this.layout = layout;
        mesh = layout.mesh;
        List<Region> regions = layout.problem.regions();
        Map<Integer, List<Missed>> missed =
                Parallel.map(List.copyOf(layout.open.entrySet()), open -> seek(open.getKey(), open.getValue())).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(Missed::region));
        Map<Integer, List<Lens>> lenses = Parallel.map(layout.lumps.cuts(), this::lenses).stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Lens::region));
        double[] volumes = volumes();
        for (int region = 0; region < regions.size(); region++) {
            List<Missed> own = missed.getOrDefault(region, List.of());
            own.forEach(one -> unresolved.add(one.cell));
            List<Lens> coarse = coarse(
                    lenses.getOrDefault(region, List.of()),
                    Math.min(volumes[region], mesh.box().content() - volumes[region]));
            coarse.forEach(lens -> unresolved.add(lens.cell));
            if (!own.isEmpty())
                warnings.add("The mesh misses a part of " + regions.get(region) + " near "
                        + Spelling.few(own.stream().map(Missed::point).toList()) + "; refine at interfaces.");
            else if (!coarse.isEmpty())
                warnings.add("The mesh is too coarse for " + regions.get(region) + " near "
                        + mesh.box(coarse.get(0).cell).center()
                        + ", and misplaces over a tenth of it there; refine at interfaces.");
            else if (volumes[region] == 0)
                warnings.add("Nothing of " + regions.get(region) + " shows: "
                        + (regions.get(region).shape3() instanceof Voxels voxels
                                        ? voxels.whyEmpty()
                                        : Optional.<String>empty())
                                .orElse("it is empty, lies outside the box, or is covered by later regions")
                        + ".");
        }
    }

    private double[] volumes() {
        double[] volumes = new double[layout.problem.regions().size()];
        double shape = mesh.brick(0).box().content();
        for (int cell = 0; volumes.length > 0 && cell < mesh.cells(); cell++) {
            double width = mesh.width(cell);
            for (int lump = 0; lump < layout.lumps.count(cell); lump++) {
                int owner = layout.lumps.owner(cell, lump);
                if (owner >= 0)
                    volumes[owner] += layout.lumps.index(cell) < 0
                            ? shape * width * width * width
                            : layout.lumps.volume(cell, lump);
            }
        }
        return volumes;
    }

    private List<Missed> seek(int cell, Cover cover) {
        List<Missed> missed = new ArrayList<>();
        for (Cover.Layer layer : cover.layers()) {
            for (Csg.Sheet sheet : layer.shape().sheets().toList()) {
                (sheet.set() instanceof Voxels
                                ? Optional.of(mesh.box(cell).center())
                                : seek(
                                        cell,
                                        cover,
                                        sheet,
                                        layout.problem.regions().get(layer.region())))
                        .ifPresent(point -> missed.add(new Missed(cell, layer.region(), point)));
            }
        }
        return missed;
    }

    /** A point whose owner the nodes get wrong through a sheet that they don't show in the cell. */
    private Optional<Point3> seek(int cell, Cover cover, Csg.Sheet sheet, Region region) {
        SheetValues values = SheetValues.of(sheet, mesh, cell, region);
        if (values.cuts()) return Optional.empty();
        double sign = values.hasInside() ? -1 : 1;
        return opposite(sheet, mesh.box(cell), sign, 1e-8 * values.spread()).filter(point -> {
            Point3 local = mesh.toLocal(cell, point);
            boolean matters = cover.owner(one -> one.value(point) < 0)
                    != cover.owner(one -> one.equals(sheet) ? sign < 0 : one.value(point) < 0);
            return matters
                    && (Math.abs(values.at(local, local).getValue() - sheet.value(point))
                                    > MISJUDGED * values.spread() + 1e-300
                            || !showsNearby(cell, sheet, sign));
        });
    }

    /** Goes down the octants in which the bounds, or else the values, come nearest to the other sign. */
    private static Optional<Point3> opposite(Csg.Sheet sheet, Box3 cell, double sign, double rounding) {
        Box3 box = cell;
        for (int halving = 0; halving < HALVINGS; halving++) {
            if (sign * sheet.value(box.center()) < -rounding) return Optional.of(box.center());
            double least = Double.POSITIVE_INFINITY;
            Box3 whole = box;
            for (int q = 0; q < 8; q++) {
                Box3 octant = whole.octant(q);
                Interval range = sheet.set().range(octant);
                double bound = sign > 0 ? range.low() : -range.high();
                if (bound >= -rounding || (Double.isInfinite(bound) && halving >= BLIND)) continue;
                double score = (Double.isInfinite(bound) ? 0 : bound) + 1e-3 * sign * sheet.value(octant.center());
                if (score < least) box = octant;
                least = Math.min(least, score);
            }
            if (box.equals(whole)) break;
        }
        return Optional.empty();
    }

    /** Whether a node of the cells around has the other sign. */
    private boolean showsNearby(int cell, Csg.Sheet sheet, double sign) {
        return Arrays.stream(mesh.nodesOf(cell))
                .flatMap(node -> Arrays.stream(mesh.cellsAround(node)))
                .distinct()
                .flatMap(other -> Arrays.stream(mesh.nodesOf(other)))
                .mapToObj(mesh::point)
                .anyMatch(node -> sign * sheet.value(node) < 0);
    }

    private List<Lens> lenses(CellCut cut) {
        double width = mesh.width(cut.cell);
        List<Lens> lenses = new ArrayList<>();
        for (CellCut.Wall wall : cut.walls) {
            int one = cut.lumps.get(wall.lump()).label().owner();
            int other = cut.lumps.get(wall.other()).label().owner();
            if (one == other) continue;
            double area = 0;
            double volume = 0;
            for (List<Point3> corners : wall.triangles()) {
                var triangle = new Simplex(corners);
                Point3 middle = triangle.middle();
                double slope = MathArrays.safeNorm(
                        cut.values(wall.sheet()).at(middle, middle).getGradient());
                area += triangle.size();
                // A lens is three quarters as thick in the mean as in its middle.
                if (slope > 0)
                    volume += 0.75
                            * triangle.size()
                            * Math.min(1, Math.abs(wall.sheet().value(mesh.toGlobal(cut.cell, middle))) / slope);
            }
            lenses.add(new Lens(
                    cut.cell,
                    Math.max(one, other),
                    wall.sheet(),
                    area * width * width,
                    volume * width * width * width));
        }
        return lenses;
    }

    /** All of a region's, if together they are too much of its volume; else those of its sheets that are too small for their cells. */
    private List<Lens> coarse(List<Lens> all, double volume) {
        if (all.stream().mapToDouble(Lens::volume).sum()
                > MISPLACED * volume
                        + 1e-9
                                * all.stream()
                                        .mapToDouble(lens -> lens.area * mesh.width(lens.cell))
                                        .sum()) return all;
        return all.stream()
                .collect(Collectors.groupingBy(Lens::sheet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(own -> {
                    double misplaced = own.stream().mapToDouble(Lens::volume).sum();
                    return misplaced
                                    > MISPLACED
                                            * Math.pow(
                                                    own.stream()
                                                            .mapToDouble(Lens::area)
                                                            .sum(),
                                                    1.5)
                                            / Math.sqrt(36 * Math.PI)
                            && misplaced
                                    > BENT
                                            * own.stream()
                                                    .mapToDouble(lens -> lens.area * mesh.width(lens.cell))
                                                    .sum();
                })
                .flatMap(List::stream)
                .toList();
    }
}
