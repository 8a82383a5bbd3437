package org.quadxfem.mesh;

import java.util.List;

/** Decides which cells to split. Any predicate on a cell's box will do. */
@FunctionalInterface
public interface Refinement {
    /** Splits nothing. */
    Refinement NONE = cell -> false;

    /** Whether to split this cell. */
    boolean splits(Box cell);

    /**
     * A refinement that agrees with this one on the cells inside a box, and may be cheaper there. A tree asks for it
     * on its way down, so that a rule made of many parts can drop those that are far away.
     */
    default Refinement within(Box box) {
        return this;
    }

    /** Splits the cells that hold a point, edges included. */
    static Refinement at(Point point) {
        return cell -> cell.distance(point) <= Lattice.rounding(cell);
    }

    /** Splits the cells that overlap the inside of a box. */
    static Refinement in(Box box) {
        return cell -> {
            double slack = Lattice.rounding(cell);
            return cell.x0() + slack < box.x1()
                    && box.x0() < cell.x1() - slack
                    && cell.y0() + slack < box.y1()
                    && box.y0() < cell.y1() - slack;
        };
    }

    /** Splits the cells that any of the parts would. */
    static Refinement anyOf(List<? extends Refinement> parts) {
        List<Refinement> kept = List.copyOf(parts);
        if (kept.size() <= 1) return kept.isEmpty() ? NONE : kept.get(0);
        return new Refinement() {
            @Override
            public boolean splits(Box cell) {
                return kept.stream().anyMatch(part -> part.splits(cell));
            }

            @Override
            public Refinement within(Box box) {
                return anyOf(kept.stream()
                        .map(part -> part.within(box))
                        .filter(part -> !part.equals(NONE))
                        .toList());
            }
        };
    }
}
