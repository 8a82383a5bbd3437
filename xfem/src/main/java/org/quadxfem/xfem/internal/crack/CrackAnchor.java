package org.quadxfem.xfem.internal.crack;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.internal.cut.TipAngle;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.enrich.Anchor;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** The anchor of the functions at a crack's tip. */
public record CrackAnchor(Layout layout, CrackLine line, CrackLine.End tip, TipAngle angles) implements Anchor {
    @Override
    public Object subject() {
        return line.crack();
    }

    @Override
    public Optional<Contour> contour() {
        return Optional.of(line.distance());
    }

    @Override
    public Set<Integer> touched() {
        return line.touched();
    }

    @Override
    public int side(int cell, PieceShape piece) {
        return line.side(cell, piece);
    }

    @Override
    public View view(int cell, PieceShape piece) {
        double middle =
                angles.at(layout.mesh().toGlobal(cell, piece.outline().polygon().apex()));
        return new View() {
            /** A cell that the crack does not touch is not clipped, so one piece may lie on both sides of its line ahead of a tip. */
            @Override
            public int side(Point point) {
                return line.side(
                        cell,
                        line.touched().contains(cell)
                                ? piece.outline().polygon().apex()
                                : layout.mesh().toLocal(cell, point));
            }

            @Override
            public Gradient angle(Gradient dx, Gradient dy) {
                return angles.near(middle, dx, dy);
            }
        };
    }

    /** Each copy of a node sees the functions continued from its own side of the crack. */
    @Override
    public View view(NodeCopies copies, int function) {
        NodeCopies.Located home = copies.home(function);
        return view(home.cell(), home.piece());
    }

    @Override
    public List<PieceShape> showing(int cell) {
        return layout.material(cell);
    }

    @Override
    public boolean holdsTip(int cell) {
        return tip.cells().contains(cell);
    }

    @Override
    public Collection<Integer> seeds() {
        return tip.cells();
    }

    @Override
    public double distance(int node) {
        return tip.point().distance(layout.mesh().point(node));
    }

    @Override
    public Point axis() {
        return tip.axis();
    }

    @Override
    public Optional<Point> pole() {
        return Optional.of(tip.point());
    }
}
