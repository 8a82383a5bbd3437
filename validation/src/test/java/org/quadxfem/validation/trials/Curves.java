package org.quadxfem.validation.trials;

import static org.quadxfem.validation.trials.Text.fill;

import java.util.List;
import org.quadxfem.mesh.Point;

/** Curved and cornered regions above order 1, where the cuts follow the true edges. */
final class Curves {
    private Curves() {}

    private static Trial start(Draw draw, Law law, int fewest, int most) {
        var trial = new Trial(draw, Plate.any(draw, fewest, most), law);
        trial.order(draw.order > 1 ? draw.order : draw.pick(2, 2, 3, 3, 4));
        return trial;
    }

    /** A point at least two cells from a centre. Often it lies a hair from a node, or where a circle through it grazes a line of the grid. */
    private static Point onRim(Draw draw, Plate plate, Point center) {
        double radius = Math.max(2.7 * plate.cell(), draw.between(0.15, 0.3) * plate.size());
        Point any = Line.heading(center, draw.angle(0, 360)).at(radius, 0);
        Point corner = plate.box().at(0, 0);
        Point steps = any.minus(corner).times(1 / plate.cell());
        Point node =
                corner.plus(Point.of(Math.rint(steps.x()), Math.rint(steps.y())).times(plate.cell()));
        Point grazing = Point.of(
                corner.x() + plate.cell() * Math.floor((center.x() + radius - corner.x()) / plate.cell()), center.y());
        Point aim = draw.pick(any, node, grazing);
        return aim.towards(center, draw.sign() * draw.pick(draw.magnitude(1e-13, 1e-3), draw.magnitude(1e-3, 0.05)));
    }

    /** The size of the first term that polynomials leave out of a field such as 1 / r, across one cell at a radius. */
    private static double remainder(Trial trial, double radius) {
        return Math.pow(trial.plate.cell() / radius / 3, trial.order());
    }

    /** A fibre in a uniform gradient, at any contrast. Inside it the gradient is 2 / (1 + k) of that. */
    static Trial fibre(Draw draw) {
        Trial trial = start(draw, Law.diffusion(draw), 8, 16);
        Point center = trial.plate.inside(draw, 0.15);
        Point rim = onRim(draw, trial.plate, center);
        double radius = rim.distance(center);
        double k = draw.magnitude(1e-6, 1e6);
        trial.define("r2", "(x - {})^2 + (y - {})^2", center.x(), center.y());
        trial.region(
                "fibre",
                trial.law.times(k),
                draw.pick("r2 - {}^2", "sqrt(r2) - {}", "1 - {}^2 / (r2 + 1e-30)"),
                radius);
        trial.holdTo(
                fill("'(x - {}) * (1 + {} / max(r2, {}^2))'", center.x(), (1 - k) / (1 + k) * radius * radius, radius));
        trial.refineAtRandom();
        double error = remainder(trial, radius);
        trial.expect("errors.energy", 0, 2 * error + Trial.ROUNDING);
        double flux = -trial.law.modulus() * 2 * k / (1 + k);
        Point within = rim.towards(center, draw.magnitude(1e-8, 1));
        if (trial.plate.depth(within) > 0)
            trial.expectStress(within, List.of(flux, 0.0), Math.abs(flux) * (40 * error + 1e-4));
        return trial;
    }

    /** A hole under pressure, whose hoop stress is that pressure all round its edge (Lame). */
    static Trial hole(Draw draw) {
        Trial trial = start(draw, Law.elastic(draw), 8, 16);
        Point center = trial.plate.inside(draw, 0.25);
        Point rim = onRim(draw, trial.plate, center);
        double radius = rim.distance(center);
        double pressure = 0.01 * trial.law.modulus();
        trial.hole("hole", center, radius);
        trial.define(
                "f",
                "{} / ((x - {})^2 + (y - {})^2)",
                pressure * radius * radius / (2 * trial.law.shear()),
                center.x(),
                center.y());
        trial.holdTo(fill("['f * (x - {})', 'f * (y - {})']", center.x(), center.y()));
        trial.boundary(
                draw.chance(0.3)
                        ? "region = 'hole'; value = 'exact'"
                        : fill("region = 'hole'; pressure = {}", pressure));
        trial.refineAtRandom();
        double error = remainder(trial, radius);
        trial.expect("errors.energy", 0, 4 * error + Trial.ROUNDING);
        double tolerance = pressure * (60 * error + 1e-4);
        for (int k = 0; k < 6; k++) {
            double angle = k == 0 ? Math.atan2(rim.y() - center.y(), rim.x() - center.x()) : draw.angle(0, 360);
            Point edge = center.plus(Line.heading(center, angle).direction().times(radius));
            double along = -pressure * Math.cos(2 * angle);
            if (trial.plate.depth(edge) > 1e-3 * radius)
                trial.expectStress(edge, List.of(along, -along, -pressure * Math.sin(2 * angle)), tolerance);
        }
        trial.expect("peak.value", Math.sqrt(3) * pressure, 2 * tolerance);
        return trial;
    }

    /** Overlapping shapes of the plate's own material, and a void that is held or pressed, leave a uniform stress as it is. */
    static Trial shapes(Draw draw) {
        Trial trial = start(draw, Law.any(draw), 8, 10);
        for (int k = draw.integer(1, 3); k > 0; k--) trial.region("shape-" + k, trial.law, shape(draw, trial.plate));
        if (draw.chance(0.5)) {
            trial.cavity("cavity", shape(draw, trial.plate));
            double strain = trial.law.modulus()
                    / (1
                            - (trial.law.physics().equals("plane-strain")
                                    ? trial.law.poisson() * (1 + 2 * trial.law.poisson())
                                    : trial.law.poisson()));
            trial.boundary(
                    trial.law.isElastic() && draw.chance(0.5)
                            ? fill("region = 'cavity'; pressure = {}", -strain)
                            : "region = 'cavity'; value = 'exact'");
        }
        trial.holdTo(trial.law.isElastic() ? "['x', 'y']" : "'x - 2 * y'");
        trial.refineAtRandom();
        trial.expect("errors.energy", 0, Trial.ROUNDING);
        return trial;
    }

    private static String shape(Draw draw, Plate plate) {
        Line axis = Line.heading(plate.inside(draw, 0.15), draw.angle(0, 180));
        double a = draw.between(0.2, 0.35) * plate.size();
        double b = draw.between(0.2, 0.3) * plate.size();
        String ellipse = fill("(({} / {})^2 + ({} / {})^2 - 1)", axis.along(), a, axis.across(), b);
        String box = fill("max(abs({}) - {}, abs({}) - {})", axis.along(), a, axis.across(), b);
        return draw.pick(
                ellipse,
                box,
                fill("abs({}) / {} + abs({}) / {} - 1", axis.along(), a, axis.across(), b),
                fill("max({}, {})", ellipse, axis.across()),
                fill("min({}, hypot({} - {}, {}) - {})", box, axis.along(), a, axis.across(), b),
                fill("hypot(max(abs({}) - {}, 0), {}) - {}", axis.along(), a / 2, axis.across(), b));
    }

    /** A pipe with a coating of any thinness, between two temperatures: resistances in series. */
    static Trial rings(Draw draw) {
        Trial trial = start(draw, Law.diffusion(draw), 12, 20);
        Plate plate = trial.plate;
        Point center = plate.inside(draw, 0.45);
        double inner = 0.2 * plate.size();
        double outer = 0.44 * plate.size();
        double from = draw.between(0.25, 0.35) * plate.size();
        double to = from + draw.magnitude(1e-5, 0.08) * plate.size();
        double k = draw.magnitude(1e-4, 1e4);
        trial.define("r", "hypot(x - {}, y - {})", center.x(), center.y());
        trial.region(
                "coat",
                trial.law.times(k),
                draw.pick(
                        fill("max({} - r, r - {})", from, to),
                        fill("abs(r - {}) - {}", (from + to) / 2, (to - from) / 2)));
        trial.hole("bore", center, inner);
        trial.cavity("air", "{} - r", outer);
        trial.boundary("name = 'hot'; region = 'bore'; value = 1");
        trial.boundary("name = 'cold'; region = 'air'; value = 0");
        trial.refineAtRandom();
        double heat = 2 * Math.PI * trial.law.modulus() / (Math.log(outer / inner) + (1 / k - 1) * Math.log(to / from));
        trial.expect("reactions.hot.0", heat, heat * (10 * Math.pow(remainder(trial, inner), 2) + Trial.ROUNDING));
        trial.expect("areas.coat", Math.PI * (to * to - from * from), 1e-9 * plate.size() * plate.size());
        return trial;
    }

    /** A source or a flux that ends on a line through a hole's centre, or a narrow one at its edge: the reaction is its total. */
    static Trial source(Draw draw) {
        Trial trial = start(draw, Law.diffusion(draw), 8, 16);
        Plate plate = trial.plate;
        Line line = Line.heading(plate.inside(draw, 0.45), draw.angle(0, 360));
        double radius = draw.between(0.2, 0.3) * plate.size();
        double reach = radius + draw.magnitude(1e-3, 0.14) * plate.size();
        trial.hole("hole", line.origin(), radius);
        trial.define("r", "hypot({}, {})", line.along(), line.across());
        trial.suspect("load");
        switch (draw.integer(0, 2)) {
            case 0 ->
                trial.set(
                        "load.source = '(r < {}) * ({} > 0) * {}'",
                        reach,
                        line.across(),
                        2 / (Math.PI * (reach * reach - radius * radius)));
            case 1 ->
                trial.boundary(
                        "name = 'load'; region = 'hole'; flux = '({} > 0) * {}'",
                        line.across(),
                        1 / (Math.PI * radius));
            default -> {
                double angle = draw.magnitude(1e-3, 1);
                trial.boundary(
                        "name = 'load'; region = 'hole'; where = '{} > {}'; flux = {}",
                        line.along(),
                        radius * Math.cos(angle),
                        1 / (2 * angle * radius));
            }
        }
        trial.boundary("name = 'base'; sides = 'all'; value = 0");
        trial.refineAtRandom();
        trial.expect("reactions.base.0", -1, Trial.ROUNDING);
        return trial;
    }
}
