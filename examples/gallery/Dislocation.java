import java.nio.file.*;
import java.util.*;
import org.quadxfem.core.*;
import org.quadxfem.core.enrichment.*;
import org.quadxfem.core.field.*;
import org.quadxfem.core.problem.*;
import org.quadxfem.mesh.*;
import org.quadxfem.studies.*;
import org.quadxfem.studies.output.*;
import org.quadxfem.xfem.*;

/**
 * An edge dislocation (Gracie, Ventura and Belytschko, 2007): a step across the glide plane, whose unknowns are not
 * solved for but given, as the Burgers vector. The sides follow Volterra's field.
 */
public class Dislocation {
    public static void main(String[] args) throws Exception {
        double burgers = 0.01, shear = 100, nu = 0.25;
        var step = Enrichment.ofVectors(at -> List.of(at.vector(at.constant(at.side() / 2.0), at.constant(0))))
                .splitAt(Shape.of("y"))
                .on(node -> node.isCut() && node.point().x() < 0)
                .blend(Blending.SHIFT)
                .declaring(Trait.JUMP);
        var volterra = Field.of(
                burgers + " / (2*pi) * (atan2(y, x) + x*y / (1.5 * (x^2 + y^2)))",
                burgers + " / (2*pi) * (-log(x^2 + y^2) / 6 - (x^2 - y^2) / (3 * (x^2 + y^2)))");
        var problem = Problem.planeStrain(Elastic.of(2 * shear * (1 + nu), nu))
                .with(step)
                .withValues(it -> it.enrichment().isPresent() ? OptionalDouble.of(burgers) : OptionalDouble.empty())
                .with(Boundary.on(Side.ALL).value(volterra));
        var mesh = Quadtree.over(Box.of(-1, -1, 1, 1), 65, 65).mesh(); // the core lies in the middle of a cell
        var u = Quadxfem.load().solve(problem, mesh);
        double x = 32.0 / 65; // the middle of another
        double found = u.at(Point.of(x, 0)).stress()[2], exact = shear * burgers / (2 * Math.PI * (1 - nu) * x);
        System.out.printf("Shear stress ahead of the core: %.6f, closed form: %.6f%n", found, exact);
        if (args.length > 0)
            Files.writeString(Path.of(args[0]), Plots.of(u).deformed().orElseThrow());
        if (!(Math.abs(found / exact - 1) < 5e-3)) throw new AssertionError("they differ");
    }
}
