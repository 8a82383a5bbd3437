import java.nio.file.*;
import java.util.*;
import org.hipparchus.analysis.differentiation.*;
import org.hipparchus.special.*;
import org.quadxfem.core.enrichment.*;
import org.quadxfem.core.field.*;
import org.quadxfem.core.problem.*;
import org.quadxfem.mesh.*;
import org.quadxfem.studies.*;
import org.quadxfem.studies.output.*;

/** Plane waves for Helmholtz's equation (Melenk and Babuska, 1996): a circular wave, on cells of 1.2 wavelengths. */
public class PlaneWaves {
    public static void main(String[] args) throws Exception {
        double k = 30;
        var waves = Enrichment.ofAll(at -> {
            var functions = new ArrayList<Gradient>();
            for (double angle = 0; angle < 3; angle += Math.PI / 12) {
                var phase = at.x().multiply(k * Math.cos(angle)).add(at.y().multiply(k * Math.sin(angle)));
                functions.addAll(List.of(phase.cos(), phase.sin()));
            }
            return functions;
        });
        waves = waves.on(node -> true).blend(Blending.SHIFT).degree(30);
        var circular = Field.of((x, y) -> {
            var kr = x.hypot(y).multiply(k);
            return kr.compose(BesselJ.value(0, kr.getValue()), -BesselJ.value(1, kr.getValue()));
        });
        var problem = Problem.diffusion(Conductive.of(1))
                .with(Term.on(Domain.material(), at -> at.value(0).square().multiply(-k * k / 2)))
                .with(waves.declaring(org.quadxfem.core.Trait.ILL_CONDITIONED))
                .with(Boundary.on(Side.ALL).value(circular));
        var mesh = Quadtree.over(Box.of(-0.4, -0.4, 0.6, 0.6)).refine(2).mesh();
        var u = Quadxfem.load().solve(problem, mesh);
        double found = u.at(Point.of(0, 0)).value()[0], exact = BesselJ.value(0, 0);
        System.out.printf("Height at the centre: %.6f, closed form: %.6f%n", found, exact);
        if (args.length > 0) Files.writeString(Path.of(args[0]), Plots.of(u).field());
        if (!(Math.abs(found / exact - 1) < 1e-4)) throw new AssertionError("they differ");
    }
}
