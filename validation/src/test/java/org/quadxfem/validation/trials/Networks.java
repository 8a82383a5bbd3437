package org.quadxfem.validation.trials;

import static org.quadxfem.validation.trials.Text.fill;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.mesh.Point;

/** Cracks that meet, and cracks that close. */
final class Networks {
    private Networks() {}

    /** Under one pressure on all sides and faces the stress is uniform: every K is zero, and T is that stress. */
    static Trial pressed(Draw draw) {
        var trial = new Trial(draw, Plate.any(draw, 32, 40), Law.elastic(draw));
        Plate plate = trial.plate;
        double pressure = 0.01 * trial.law.modulus();
        double arm = 0.27 * plate.size();
        Line main = Line.heading(plate.inside(draw, 0.42), draw.angle(0, 180));
        List<List<Point>> cracks = new ArrayList<>();
        int tips;
        switch (draw.integer(0, 3)) {
            case 0 -> {
                tips = draw.integer(2, 5);
                for (int k = 0; k < tips; k++)
                    cracks.add(
                            List.of(main.origin(), turned(main, 2 * Math.PI * k / tips + draw.angle(-15, 15), 0, arm)));
            }
            case 1 -> {
                double angle = draw.angle(45, 135);
                double at = draw.between(-0.2, 0.2) * arm;
                cracks.add(List.of(main.at(-arm, 0), main.at(arm, 0)));
                cracks.add(List.of(turned(main, angle, at, -arm), turned(main, angle, at, arm)));
                tips = 4;
            }
            case 2 -> {
                double at = draw.between(-0.2, 0.2) * arm;
                cracks.add(List.of(main.at(-arm, 0), main.at(arm, 0)));
                for (int hand : new int[] {-1, 1})
                    cracks.add(
                            List.of(main.at(hand * at, 0), turned(main, hand * draw.angle(45, 135), hand * at, arm)));
                tips = 4;
            }
            default -> {
                cracks.add(List.of(
                        main.at(-3 * plate.box().size(), 0), main.origin(), turned(main, draw.angle(15, 60), 0, arm)));
                cracks.add(List.of(main.origin(), turned(main, -draw.angle(30, 75), 0, arm)));
                tips = 2;
            }
        }
        for (int k = 0; k < cracks.size(); k++)
            trial.crack("crack-" + k, cracks.get(k), fill("pressure = {}", pressure));
        trial.refineAtRandom();
        double strain = -pressure * (1 - trial.law.narrowing()) / trial.law.stiffness();
        trial.holdTo(fill("['{} * x', '{} * y']", strain, strain));
        trial.expect("the tips", answer -> answer.count("tips"), tips, 0.5);
        trial.expect("errors.energy", 0, 1e-3);
        for (int k = 0; k < tips; k++) {
            trial.expect("tips." + k + ".k1", 0, 2e-3 * pressure * Math.sqrt(arm));
            trial.expect("tips." + k + ".k2", 0, 2e-3 * pressure * Math.sqrt(arm));
            trial.expect("tips." + k + ".t_stress", -pressure, 3e-3 * pressure);
        }
        return trial;
    }

    /** The point at a distance from one of a line's, in a direction that is turned from the line's. */
    private static Point turned(Line line, double angle, double from, double distance) {
        return line.at(from + distance * Math.cos(angle), distance * Math.sin(angle));
    }

    /** A crack that is pressed shut without shear leaves the field as it is. */
    static Trial closed(Draw draw) {
        var trial = new Trial(draw, Plate.any(draw, 16, 24), Law.elastic(draw));
        Line line = Line.heading(trial.plate.inside(draw, 0.4), draw.angle(0, 180));
        double half = draw.between(0.2, 0.25) * trial.plate.size();
        trial.crack(
                "crack",
                List.of(
                        line.at(
                                draw.chance(0.5)
                                        ? -half
                                        : -3 * trial.plate.box().size(),
                                0),
                        line.at(half, 0)),
                "contact = true");
        trial.refineAtRandom();
        trial.holdTo(line.vector(
                fill("{} * {}", 0.01 * trial.law.narrowing(), line.along()), fill("-0.01 * {}", line.across())));
        double stress = 0.01 * trial.law.stiffness();
        trial.expect("errors.l2", 0, 1e-3);
        trial.expect("tips.0.k1", 0, 1e-3 * stress * Math.sqrt(half));
        trial.expect("tips.0.k2", 0, 1e-2 * stress * Math.sqrt(half));
        trial.expect("tips.0.t_stress", 0, 0.05 * stress);
        return trial;
    }
}
