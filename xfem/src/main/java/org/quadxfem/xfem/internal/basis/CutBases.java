package org.quadxfem.xfem.internal.basis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/** The bases of a mesh's cut cells, with their dampings, once for each pattern. At order 1 there are none. */
public final class CutBases {
    private record Table(CutBasis basis, RealMatrix damping) {}

    private final Mesh mesh;
    private final Map<Integer, Table> byPattern = new HashMap<>();

    public CutBases(Mesh mesh, int order, List<Integer> cells) {
        this.mesh = mesh;
        if (order == 1) return;
        List<Integer> patterns = cells.stream().map(mesh::pattern).distinct().toList();
        List<Table> tables = Parallel.map(patterns, pattern -> {
            Polygon cell = mesh.patterns().get(pattern);
            CutBasis basis = CutBasis.of(cell, order);
            return new Table(basis, Damping.of(basis, cell.box()));
        });
        for (int k = 0; k < tables.size(); k++) byPattern.put(patterns.get(k), tables.get(k));
    }

    public Optional<CutBasis> of(int cell) {
        return Optional.ofNullable(byPattern.get(mesh.pattern(cell))).map(Table::basis);
    }

    public Optional<RealMatrix> damping(int cell) {
        return Optional.ofNullable(byPattern.get(mesh.pattern(cell))).map(Table::damping);
    }

    /** The nodes inside a cell. */
    public List<Point> inside(int cell) {
        return of(cell).map(basis -> basis.nodes()
                        .subList(
                                mesh.nodeCount(cell) * basis.order(),
                                basis.nodes().size()))
                .orElse(List.of());
    }
}
