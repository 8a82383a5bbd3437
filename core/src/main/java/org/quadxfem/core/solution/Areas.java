package org.quadxfem.core.solution;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;

/** The areas of the regions as the mesh sees them, and what it costs where that is wrong. */
final class Areas {
    private Areas() {}

    static Map<String, Double> of(Discretisation space) {
        Cells mesh = space.mesh();
        List<Region> regions = space.problem().regions();
        int[][] whole = new int[regions.size() + 1][mesh.levelLimit() + 1];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (space.cuts().cutIndex(cell) < 0 && space.cuts().owner(cell) != Partition.NOBODY)
                whole[space.cuts().owner(cell) + 1][mesh.level(cell)]++;
        }
        double root = Math.scalb(space.localSize() * space.sizeScale(0), space.axes() * mesh.level(0));
        double[] areas = new double[whole.length];
        for (int k = 0; k < areas.length; k++) {
            areas[k] = space.cuts().unseenArea(k - 1);
            for (int level = 0; level < whole[k].length; level++)
                areas[k] += Math.scalb(root * whole[k][level], -space.axes() * level);
        }
        for (Partition.Cut cut : space.cuts().cutCells()) {
            double scale = space.sizeScale(cut.cell());
            cut.pieces().forEach(piece -> areas[piece.owner() + 1] += piece.size() * scale);
        }
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < regions.size(); k++) named.put(regions.get(k).name(), areas[k + 1]);
        named.put(Region.REST, areas[0]);
        return named;
    }

    /** Under one stress, the strains of two materials differ by a factor of their contrast. A void's whole strain is error. */
    static double misplacedWork(DiscreteField field, Partition.Misplaced part) {
        Discretisation space = field.space();
        List<Piece> pieces = Piece.in(field, part.cell());
        DoubleSummaryStatistics moduli = IntStream.concat(
                        pieces.stream().mapToInt(Piece::region), IntStream.of(part.region(), Partition.REST))
                .filter(owner -> !space.isVoid(owner))
                .mapToDouble(owner -> space.medium(owner).modulus())
                .summaryStatistics();
        double area = pieces.stream().mapToDouble(Piece::area).sum();
        double work = 0;
        for (Piece piece : pieces) {
            double density = piece.medium().work(piece.at(piece.middle()).gradient());
            double other = Math.max(
                    piece.medium().modulus() / moduli.getMin(),
                    moduli.getMax() / piece.medium().modulus());
            work += piece.area()
                    / area
                    * density
                    * (space.isVoid(part.region()) ? 1 : (other - 1) * (other - 1) / other);
        }
        return part.area() * work;
    }
}
