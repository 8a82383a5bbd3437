package org.quadxfem.xfem.internal.basis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The bases of a mesh's cut cells, with their dampings, once for each pattern. At order 1 there are none. */
public final class CutBases {
    private record Table(CutBasis basis, RealMatrix damping) {}

    private final Mesh mesh;
    private final int order;
    private final Map<Integer, Table> byPattern = new ConcurrentHashMap<>();

    public CutBases(Mesh mesh, int order) {
        this.mesh = mesh;
        this.order = order;
    }

    private Optional<Table> table(int cell) {
        if (order == 1) return Optional.empty();
        return Optional.of(byPattern.computeIfAbsent(mesh.pattern(cell), pattern -> {
            CutBasis basis = CutBasis.of(mesh.polygon(cell), order);
            return new Table(basis, Damping.of(basis, mesh.polygon(cell).box()));
        }));
    }

    public Optional<CutBasis> of(int cell) {
        return table(cell).map(Table::basis);
    }

    public Optional<RealMatrix> damping(int cell) {
        return table(cell).map(Table::damping);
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
