import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.xfem.Refinements;
import org.quadxfem.xfem.Shape;

/** A soft inclusion in a stiff plate, with the exact displacement on the plate's sides. */
public class Inclusion {
    public static void main(String[] arguments) {
        var stretch = "(0.929459559276 + 0.282161762896 / max(x^2 + y^2, 0.16))";
        var exact = Field.of(stretch + " * x", stretch + " * y");
        var disc = Shape.circle(0, 0, 0.4);
        var tree = Quadtree.over(Box.of(-1, -1, 1, 1)).refine(5);
        var mesh = tree.refine(Refinements.along(disc), 6).balance().mesh();
        var problem = Problem.planeStrain(Elastic.of(10, 0.3))
                .with(Region.of("inclusion", disc, Elastic.of(1, 0.25)))
                .with(Boundary.on(Side.ALL).value(exact));
        var u = Quadxfem.load().formulation("sbfem").solve(problem, mesh);
        System.out.println("L2 error: " + u.errors(exact).l2());
        u.along(Point.of(0, 0), Point.of(1, 0), 3).forEach(System.out::println);
    }
}
