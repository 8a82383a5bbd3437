package org.quadxfem.studies.cases.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;

/** An integral that a case asks for. */
public record Integral(Domain domain, Density density) {
    /** A rule of this much more degree may change an integral by this part of that of the absolute value. */
    private static final int FINER = 6;

    private static final double SETTLED = 1e-2;
    private static final int MAX_DEGREE = 40;

    /** A side is looked at from this part of the box inside it. */
    private static final double INSIDE = 1e-8;

    /** Its value in a solution, which must be finite. */
    public double of(Solution solution) {
        double value = solution.integral(domain, density);
        if (!Double.isFinite(value))
            throw new InputException("the integral " + domain + " is " + value + ", but must be finite", domain);
        return value;
    }

    /** Whether it runs between two materials, which meet on a periodic side too, where it is not taken. */
    public boolean missesASeam(Solution solution) {
        Problem problem = solution.problem();
        Cells mesh = solution.cells();
        if (!domain.isTwoSided() || domain.region().isEmpty()) return false;
        for (Periodic sides : problem.periodic()) {
            int axis = sides.axis();
            for (int cell = 0; cell < mesh.cells(); cell++) {
                Cuboid box = mesh.box(cell);
                if (box.start(axis) > mesh.box().start(axis)) continue;
                double[] at = Positions.offCenter(box).coordinates();
                List<Region> both = Stream.of(INSIDE, 1 - INSIDE)
                        .flatMap(share -> {
                            at[axis] = box.start(axis) + share * mesh.box().length(axis);
                            return problem.regionAt(Position.of(at)).stream();
                        })
                        .toList();
                if (both.stream().noneMatch(Region::isVoid)
                        && both.stream()
                                        .filter(region -> region.name()
                                                .equals(domain.region().get().name()))
                                        .count()
                                == 1) return true;
            }
        }
        return false;
    }

    /** Whether a finer rule gives the same. Only the parts of a formula that lack the field are followed, so a peak elsewhere may be missed. */
    public boolean isSettled(Solution solution, double value) {
        if (domain.followed().isEmpty() || domain.position().isPresent()) return true;
        Domain finer = domain.degree(Math.min(MAX_DEGREE, domain.degree().orElse(2 * solution.order() + 2) + FINER));
        double change = Math.abs(solution.integral(finer, density) - value);
        return change <= SETTLED * Math.abs(value)
                || change
                        <= SETTLED
                                * solution.integral(finer, at -> density.at(at).abs());
    }

    /** That of the density's size, roughly. */
    public double magnitude(Solution solution) {
        return solution.integral(domain.degree(2), at -> density.at(at).abs());
    }
}
