import java.nio.file.*;
import org.quadxfem.core.field.*;
import org.quadxfem.core.problem.*;
import org.quadxfem.mesh.*;
import org.quadxfem.studies.*;
import org.quadxfem.studies.output.*;

/**
 * A cohesive crack (Moes and Belytschko, 2002) in a double cantilever, whose arms of depth 1 are bent apart by moments.
 * By Rice's (1968) J integral, the work of separation at the notch's root is 12 M^2 / E, whatever the cohesive law.
 */
public class CohesiveCrack {
    public static void main(String[] args) throws Exception {
        double young = 100, moment = 0.25, toughness = 0.01, d = 0.005; // the traction peaks at an opening of d
        Density law = at -> {
            var w = at.opening().divide(d);
            return w.add(1).multiply(w.negate().exp()).negate().add(1).multiply(toughness);
        };
        var seam = Crack.of("seam", Point.of(-3, 0), Point.of(5, 0));
        var bending = Field.of(12 * moment + " * (abs(y) - 0.5)", "0");
        var problem = Problem.planeStress(Elastic.of(young, 0.3))
                .with(seam)
                .with(Term.on(
                        Domain.along(seam).following(Field.of("x < 0")),
                        at -> at.x() < 0 ? at.constant(0) : law.at(at)))
                .with(Boundary.on(Side.LEFT).traction(bending))
                .with(Boundary.on(Side.RIGHT).value(Field.of(0, 0)))
                .withLoadSteps(4);
        var u = Quadxfem.load()
                .solve(problem, Quadtree.over(Box.of(-2, -1, 4, 1), 96, 33).mesh());
        double w =
                (u.at(Point.of(0, 1e-6)).value()[1] - u.at(Point.of(0, -1e-6)).value()[1]) / d;
        double found = toughness * (1 - (1 + w) * Math.exp(-w)), exact = 12 * moment * moment / young;
        System.out.printf("Work of separation at the root: %.6f, closed form: %.6f%n", found, exact);
        if (args.length > 0)
            Files.writeString(Path.of(args[0]), Plots.of(u).deformed().orElseThrow());
        if (!(Math.abs(found / exact - 1) < 1e-2)) throw new AssertionError("they differ");
    }
}
