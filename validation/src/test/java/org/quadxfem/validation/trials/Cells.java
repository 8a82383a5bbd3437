package org.quadxfem.validation.trials;

import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Periodic cells, whose effective tensors have closed forms wherever the cell is cut out of the medium. */
final class Cells {
    private Cells() {}

    private static Trial cell(Draw draw, double conductivity) {
        var trial = new Trial(draw, Plate.any(draw, 16, 24), Law.diffusion(draw));
        trial.material("{ conductivity = {} }", conductivity);
        trial.set("homogenise.boundary = 'periodic'");
        trial.avoidCg();
        return trial;
    }

    /** Layers along the box's diagonal, which cross all its sides: the harmonic mean across them, and the arithmetic one along. */
    static Trial layers(Draw draw) {
        double rest = draw.magnitude(1e-3, 1e3);
        double ply = rest * draw.magnitude(1e-3, 1e3);
        Trial trial = cell(draw, rest);
        Box box = trial.plate.box();
        double share = draw.between(0.35, 0.65);
        trial.define(
                "s",
                "(x - {}) / {} - (y - {}) / {} - {}",
                box.x0(),
                box.width(),
                box.y0(),
                box.height(),
                draw.between(-0.5, 0.5));
        trial.add(
                "region",
                "name = 'ply'; level_set = 'min(abs(s), min(abs(s - 1), abs(s + 1))) - {}'; material = { conductivity = {} }",
                share / 2,
                ply);
        trial.suspect("ply");
        trial.refineAtRandom();
        Point along = Point.of(box.width(), box.height()).times(1 / Math.hypot(box.width(), box.height()));
        double parallel = share * ply + (1 - share) * rest;
        double series = 1 / (share / ply + (1 - share) / rest);
        trial.expect("effective.0.0", series + (parallel - series) * along.x() * along.x(), trial.exactly() * parallel);
        trial.expect("effective.0.1", (parallel - series) * along.x() * along.y(), trial.exactly() * parallel);
        return trial;
    }
}
