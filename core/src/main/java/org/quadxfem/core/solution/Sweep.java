package org.quadxfem.core.solution;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Point;

/**
 * Visits the fragments of a run of cells with a field's values at their quadrature points. The points of many cells
 * are gathered first, so that the field is evaluated in batches. Each thread needs its own.
 */
final class Sweep {
    /** Takes a fragment, whose points' values start at an offset in each row. */
    @FunctionalInterface
    interface Visitor {
        void visit(int cell, int owner, Tabulation table, double[][] values, int offset);
    }

    /** The cells that one task takes. */
    static final int CELLS = 2048;

    private static final int BATCH = 512;

    private final Space space;
    private final int degree;
    private final Function<Cuts.Fragment, Element> element;
    private final Visitor visitor;
    private final int[] cells = new int[BATCH];
    private final int[] owners = new int[BATCH];
    private final Tabulation[] tables = new Tabulation[BATCH];
    private double[] x = new double[BATCH];
    private double[] y = new double[BATCH];
    private int fragments;
    private int points;
    private Field.@Nullable Sampler sampler;

    Sweep(Space space, int degree, Function<Cuts.Fragment, Element> element, Visitor visitor) {
        this.element = element;
        this.space = space;
        this.degree = degree;
        this.visitor = visitor;
    }

    @SuppressWarnings("ReferenceEquality")
    void run(int from, int to, IntFunction<Field.Sampler> samplerOfOwner) {
        Table last = null;
        Tabulation tabulation = null;
        for (int cell = from; cell < to; cell++) {
            if (space.isPlain(cell)) {
                Table table = space.table(cell);
                if (table != last || tabulation == null) tabulation = table.tabulation(degree);
                last = table;
                add(cell, space.cuts.owner(cell), tabulation, samplerOfOwner);
            } else {
                for (Cuts.Fragment fragment : space.fragments(cell)) {
                    add(
                            cell,
                            fragment.owner(),
                            new Tabulation(element.apply(fragment).samples(degree), space.components),
                            samplerOfOwner);
                }
            }
        }
        flush();
    }

    @SuppressWarnings("ReferenceEquality")
    private void add(int cell, int owner, Tabulation table, IntFunction<Field.Sampler> samplerOfOwner) {
        Field.Sampler wanted = fragments > 0 && owners[fragments - 1] == owner ? sampler : samplerOfOwner.apply(owner);
        if (wanted != sampler || points + table.points > x.length || fragments == BATCH) flush();
        sampler = wanted;
        if (table.points > x.length) {
            x = new double[table.points];
            y = new double[table.points];
        }
        Point origin = space.mesh.point(space.mesh.node(cell, 0));
        double width = space.mesh.width(cell);
        for (int q = 0; q < table.points; q++) {
            x[points + q] = origin.x() + width * table.x[q];
            y[points + q] = origin.y() + width * table.y[q];
        }
        points += table.points;
        cells[fragments] = cell;
        owners[fragments] = owner;
        tables[fragments++] = table;
    }

    private void flush() {
        if (sampler == null || fragments == 0) return;
        double[][] values = sampler.at(x, y, points);
        int offset = 0;
        for (int k = 0; k < fragments; k++) {
            visitor.visit(cells[k], owners[k], tables[k], values, offset);
            offset += tables[k].points;
        }
        fragments = 0;
        points = 0;
    }
}
