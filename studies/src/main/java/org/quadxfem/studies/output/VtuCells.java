package org.quadxfem.studies.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The cells of a VTU file, with their data. Those of one shape stand together, as readers such as meshio want them. */
final class VtuCells {
    private static final int TRIANGLE = 5;
    private static final int POLYGON = 7;
    private static final int QUAD = 9;
    private static final int TETRAHEDRON = 10;
    private static final int HEXAHEDRON = 12;

    private final class Group {
        final VtuArray connectivity = new VtuArray("connectivity", "Int32", 1);
        final VtuArray stress = new VtuArray(scalar ? "flux" : "stress", "Float64", 3);
        final VtuArray tensor = new VtuArray("stress_tensor", "Float64", 6);
        final VtuArray vonMises = new VtuArray("von_mises", "Float64", 1);
        final VtuArray region = new VtuArray("region", "Int32", 1);
        final VtuArray level = new VtuArray("level", "Int32", 1);
        int count;

        List<VtuArray> arrays() {
            return List.of(connectivity, stress, tensor, vonMises, region, level);
        }
    }

    private final boolean solid;
    private final boolean scalar;

    /** By the number of corners, the most first in space. */
    private final SortedMap<Integer, Group> groups;

    VtuCells(boolean solid, boolean scalar) {
        this.solid = solid;
        this.scalar = scalar;
        groups = new TreeMap<>(solid ? Comparator.<Integer>reverseOrder() : Comparator.<Integer>naturalOrder());
    }

    void add(int[] points, int region, int level, double[] stress, double alongZ, double equivalent) {
        Group group = groups.computeIfAbsent(points.length, corners -> new Group());
        for (int point : points) group.connectivity.addInt(point);
        group.region.addInt(region);
        group.level.addInt(level);
        group.count++;
        if (scalar) {
            group.stress.add(Arrays.stream(stress).map(entry -> 0 - entry).toArray());
            return;
        }
        // ParaView's order is xx, yy, zz, xy, yz, xz.
        if (solid) group.tensor.add(stress[0], stress[1], stress[2], stress[5], stress[3], stress[4]);
        else {
            group.tensor.add(stress[0], stress[1], alongZ, stress[2]);
            group.stress.add(stress);
        }
        group.vonMises.add(equivalent);
    }

    int count() {
        return groups.values().stream().mapToInt(group -> group.count).sum();
    }

    private Group joined() {
        var all = new Group();
        groups.values()
                .forEach(group -> IntStream.range(0, all.arrays().size())
                        .forEach(k -> all.arrays().get(k).append(group.arrays().get(k))));
        return all;
    }

    List<VtuArray> topology() {
        var offsets = new VtuArray("offsets", "Int32", 1);
        var types = new VtuArray("types", "UInt8", 1);
        int end = 0;
        for (Map.Entry<Integer, Group> group : groups.entrySet()) {
            int corners = group.getKey();
            for (int k = 0; k < group.getValue().count; k++) {
                end += corners;
                offsets.addInt(end);
                types.addInt(
                        solid
                                ? corners == 4 ? TETRAHEDRON : HEXAHEDRON
                                : corners == 3 ? TRIANGLE : corners == 4 ? QUAD : POLYGON);
            }
        }
        return List.of(joined().connectivity, offsets, types);
    }

    void writeData(OutputStream out) throws IOException {
        Group all = joined();
        out.write(
                ("<CellData" + (scalar ? "" : " Tensors=\"stress_tensor\"") + ">\n").getBytes(StandardCharsets.UTF_8));
        if (scalar || !solid)
            all.stress.writeTo(out, scalar ? "" : " ComponentName0=\"xx\" ComponentName1=\"yy\" ComponentName2=\"xy\"");
        for (VtuArray array :
                scalar ? List.of(all.region, all.level) : List.of(all.vonMises, all.region, all.level, all.tensor))
            array.writeTo(out, "");
        out.write("</CellData>\n".getBytes(StandardCharsets.UTF_8));
    }
}
