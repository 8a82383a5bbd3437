package org.quadxfem.studies.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;

/** A solution as an unstructured grid. Plain cells share their nodes; each piece of a cut cell has points of its own. */
final class Vtu {

    /** A brick's corners in VTK's order. */
    private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

    private final Solution solution;
    private final Optional<Field> exact;
    private final boolean solid;
    private final boolean scalar;
    private final VtuArray coordinates = new VtuArray("points", "Float64", 3);

    private final VtuArray u;
    private final VtuArray error;
    private final VtuCells cells;
    private final int[] pointOfNode;
    private final Map<Integer, Facets> subdivided = new HashMap<>();
    /** In space, the nodes that may have several values, and so get a point in each cell. */
    private final BitSet doubled = new BitSet();

    private int points;

    Vtu(Solution solution, Optional<Field> exact) {
        this.solution = solution;
        this.exact = exact;
        solid = solution.cells().axes() == 3;
        scalar = solution.problem().continuum().components() == 1;
        u = new VtuArray("u", "Float64", scalar ? 1 : 3);
        error = new VtuArray("error", "Float64", scalar ? 1 : 3);
        cells = new VtuCells(solid, scalar);
        pointOfNode = new int[solution.cells().nodes()];
        Arrays.fill(pointOfNode, -1);
        if (solid) Arrays.stream(solution.enrichedNodes()).forEach(doubled::set);

        for (int cell = 0; cell < solution.cells().cells(); cell++) {
            for (Piece piece : solution.pieces(cell)) {
                if (solid && piece.isPlain()) addBrick(piece, ((Mesh3) solution.cells()).brick(cell));
                else if (solid) addTetrahedra(piece);
                else if (solution.order() > 1) addSubdivided(piece);
                else addWhole(piece);
            }
        }
    }

    /** By its corners alone. */
    private void addBrick(Piece piece, Brick brick) {
        int[] nodes = solution.cells().nodesOf(piece.cell());
        List<State> states = piece.at(
                IntStream.range(0, CORNERS.length).mapToObj(brick::vertex).toList());
        addCell(
                piece,
                Arrays.stream(CORNERS)
                        .map(k -> {
                            if (pointOfNode[nodes[k]] < 0 || doubled.get(nodes[k]))
                                pointOfNode[nodes[k]] = addPoint(states.get(k), states.get(k));
                            return pointOfNode[nodes[k]];
                        })
                        .toArray(),
                piece.middle());
    }

    private void addTetrahedra(Piece piece) {
        Map<Point3, Integer> known = new HashMap<>();
        for (List<Point3> corners : piece.tetrahedra()) {
            Point3 middle = new Simplex(corners).middle();
            State state = piece.at(middle);
            // On a jump, the exact field must be taken from the piece's own side.
            addCell(
                    piece,
                    corners.stream()
                            .mapToInt(corner -> known.computeIfAbsent(
                                    corner, key -> addPoint(piece.at(corner), piece.at(corner.towards(middle, 1e-4)))))
                            .toArray(),
                    state.stress(),
                    state.stressAlongZ(),
                    state.equivalent());
        }
    }

    private void addWhole(Piece piece) {
        Polygon outline = piece.outline();
        List<State> states = piece.at(outline.vertices());
        int[] polygon = new int[outline.size()];
        for (int k = 0; k < polygon.length; k++) {
            int node = piece.isPlain() ? solution.mesh().node(piece.cell(), k) : -1;
            // On a jump, the exact field must be taken from the piece's own side.
            polygon[k] = node >= 0 && pointOfNode[node] >= 0
                    ? pointOfNode[node]
                    : addPoint(
                            states.get(k),
                            node >= 0 || exact.isEmpty()
                                    ? states.get(k)
                                    : piece.at(outline.vertex(k).towards(outline.apex(), 1e-4)));
            if (node >= 0) pointOfNode[node] = polygon[k];
        }
        addCell(piece, polygon, outline.apex());
    }

    /** With its mean stress. */
    private void addCell(Piece piece, int[] polygon, Position middle) {
        List<State> samples = piece.samples(1);
        double area = samples.stream().mapToDouble(State::weight).sum();
        double[] mean = new double[samples.get(0).stress().length];
        for (State sample : samples) {
            double[] here = sample.stress();
            for (int c = 0; c < mean.length; c++) mean[c] += here[c] * sample.weight() / area;
        }
        // Across the plane the stress depends on the temperature too, which a mean does not carry.
        addCell(
                piece,
                polygon,
                mean,
                samples.stream()
                        .mapToDouble(sample -> sample.stressAlongZ() * sample.weight() / area)
                        .sum(),
                solution.problem().temperature().isPresent()
                        ? piece.at(middle).equivalent()
                        : piece.medium().equivalent(mean));
    }

    private void addSubdivided(Piece piece) {
        Facets facets = piece.isPlain()
                ? subdivided.computeIfAbsent(
                        solution.mesh().pattern(piece.cell()),
                        key -> Facets.triangles(piece.outline(), solution.order(), 0))
                : Facets.triangles(piece.outline(), solution.order(), 0);
        Facets drawn = piece.isPlain() ? facets : facets.bentOn(piece);
        int first = points;
        List<State> states = piece.at(drawn.points);
        for (int k = 0; k < states.size(); k++)
            addPoint(
                    states.get(k),
                    piece.isPlain() || exact.isEmpty()
                            ? states.get(k)
                            : piece.at(piece.bent(
                                    facets.points.get(k).towards(piece.outline().apex(), 1e-4))));
        List<State> middles = piece.at(facets.polygons.stream()
                .map(polygon -> Polygon.of(Arrays.stream(polygon)
                                .mapToObj(facets.points::get)
                                .toList())
                        .apex())
                .map(piece::bent)
                .toList());
        for (int k = 0; k < middles.size(); k++)
            addCell(
                    piece,
                    Arrays.stream(facets.polygons.get(k))
                            .map(point -> first + point)
                            .toArray(),
                    middles.get(k).stress(),
                    middles.get(k).stressAlongZ(),
                    middles.get(k).equivalent());
    }

    private int addPoint(State state, State compared) {
        coordinates.add(state.position().coordinates());
        u.add(state.value());
        exact.ifPresent(field -> error.add(Plots.error(compared, field)));
        return points++;
    }

    private void addCell(Piece piece, int[] polygon, double[] stress, double alongZ, double equivalent) {
        cells.add(polygon, piece.region() + 1, solution.cells().level(piece.cell()), stress, alongZ, equivalent);
    }

    void writeTo(OutputStream out) throws IOException {
        print(out, """
        <?xml version="1.0" encoding="UTF-8"?>
        <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <UnstructuredGrid>
        <FieldData>
        """);
        List<Region> regions = solution.problem().regions();
        for (int k = 0; k <= regions.size(); k++) {
            var name = new VtuArray(
                    "region " + (k == 0 ? Region.REST : regions.get(k - 1).name()), "Int32", 1);
            name.addInt(k);
            name.writeTo(out, " NumberOfTuples=\"1\"");
        }
        print(out, "</FieldData>\n<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + cells.count() + "\">\n");
        section(out, "Points", "", List.of(coordinates));
        section(out, "Cells", "", cells.topology());
        section(
                out,
                "PointData",
                scalar ? " Scalars=\"u\"" : " Vectors=\"u\"",
                exact.isPresent() ? List.of(u, error) : List.of(u));
        cells.writeData(out);
        print(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static void section(OutputStream out, String tag, String attributes, List<VtuArray> arrays)
            throws IOException {
        print(out, "<" + tag + attributes + ">\n");
        for (VtuArray array : arrays) array.writeTo(out, "");
        print(out, "</" + tag + ">\n");
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
