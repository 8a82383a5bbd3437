package org.quadxfem.xfem.internal.diagnostics;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Composite;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.topology.Contact;
import org.quadxfem.xfem.internal.topology.Seams;

/** Finds where a void's edge is seen, and yet the mesh can't hold it: a nick that the field bridges, and a ligament that chords thicken. */
final class VoidEdges {
    /** A void that spans fewer cells than this splits no node's support. */
    private static final double NICK = 2;

    /** A ligament must be this many times as thick as the gap between a chord and its arc. */
    private static final double THICK = 5;

    /** A gap below this part of the box no longer matters, so that refinement ends where two edges touch. */
    private static final double HARMLESS = 1e-6;

    /** Within so many cells of a wedge's point, the material is rightly thin. */
    private static final double WEDGE = 2.5;

    /** A void's edge in global coordinates, with the normal out of the material. */
    private record Chord(int cell, Point from, Point to) {
        Point normal() {
            return Point.of(to.y() - from.y(), from.x() - to.x()).times(1 / from.distance(to));
        }
    }

    private final Problem problem;
    private final Layout layout;
    private final Mesh mesh;
    private final Map<Integer, List<Chord>> byVoid = new HashMap<>();
    private final Map<Integer, List<Chord>> byCell = new HashMap<>();

    VoidEdges(Problem problem, Layout layout, Seams seams) {
        this.problem = problem;
        this.layout = layout;
        mesh = layout.mesh();
        seams.voidEdges().forEach((owner, faces) -> {
            for (Contact.Face face : faces) {
                if (face.from().distance(face.to()) < Contour.SNAP) continue;
                var chord = new Chord(
                        face.cell(), mesh.toGlobal(face.cell(), face.from()), mesh.toGlobal(face.cell(), face.to()));
                byVoid.computeIfAbsent(owner, key -> new ArrayList<>()).add(chord);
                byCell.computeIfAbsent(chord.cell, key -> new ArrayList<>()).add(chord);
            }
        });
    }

    /** The cells to split for a region, each with a point of what is missed there. */
    Map<Integer, Point> misses(int region) {
        Map<Integer, Point> misses = new TreeMap<>();
        List<Chord> chords = byVoid.getOrDefault(region, List.of());
        chords.stream()
                .filter(chord -> !layout.isCurved() && thickens(chord, region) && !isNearWedge(chord))
                .forEach(chord -> misses.put(chord.cell, chord.from));
        if (layout.shapes().get(region) instanceof Composite.Inside) return misses;
        Stretches.of(mesh, chords, Chord::cell).stream()
                .filter(this::isNick)
                .flatMap(List::stream)
                .forEach(chord -> misses.put(chord.cell, chord.from));
        return misses;
    }

    private boolean thickens(Chord chord, int region) {
        LevelSet shape = layout.regions().get(region).shape();
        Point middle = chord.from.towards(chord.to, 0.5);
        double step = 1e-4 * mesh.width(chord.cell);
        double value = shape.value(middle);
        double gap = -value * step / (shape.value(middle.minus(chord.normal().times(step))) - value);
        if (!(gap > HARMLESS * mesh.box().size() && gap < mesh.width(chord.cell) / THICK)) return false;
        Point behind = middle.minus(chord.normal().times((1 + THICK) * gap));
        return !mesh.box().contains(behind) || problem.isVoidAt(behind);
    }

    /** A wedge's point is where an edge meets a side of the box, or another edge at an acute angle. */
    private boolean isNearWedge(Chord chord) {
        double width = mesh.width(chord.cell);
        IntStream.Builder cells = IntStream.builder();
        mesh.search(
                box -> box.distance(chord.from) <= WEDGE * width ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE,
                cells,
                cells);
        List<Chord> near = cells.build()
                .boxed()
                .flatMap(cell -> byCell.getOrDefault(cell, List.of()).stream())
                .toList();
        Box inside = mesh.box().grown(-Contour.SNAP * width);
        return near.stream()
                .anyMatch(one -> !inside.contains(one.from)
                        || !inside.contains(one.to)
                        || near.stream()
                                .anyMatch(next -> one.to.distance(next.from) < 10 * Contour.SNAP * width
                                        && one.normal().dot(next.normal()) < 0));
    }

    private boolean isNick(List<Chord> stretch) {
        DoubleSummaryStatistics xs = stretch.stream()
                .flatMapToDouble(chord -> DoubleStream.of(chord.from.x(), chord.to.x()))
                .summaryStatistics();
        DoubleSummaryStatistics ys = stretch.stream()
                .flatMapToDouble(chord -> DoubleStream.of(chord.from.y(), chord.to.y()))
                .summaryStatistics();
        Box cell = mesh.box(stretch.get(0).cell);
        return xs.getMax() - xs.getMin() < NICK * cell.width()
                && ys.getMax() - ys.getMin() < NICK * cell.height()
                && stretch.stream().anyMatch(chord -> layout.owners(chord.cell).size() > 1)
                && stretch.stream().anyMatch(one -> stretch.stream().anyMatch(other -> facesAcrossVoid(one, other)));
    }

    private static boolean facesAcrossVoid(Chord one, Chord other) {
        return one.normal().dot(other.normal()) < -0.5
                && other.from.towards(other.to, 0.5).minus(one.from).dot(one.normal()) > 0;
    }
}
