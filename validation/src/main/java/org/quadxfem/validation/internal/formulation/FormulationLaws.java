package org.quadxfem.validation.internal.formulation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.internal.Law;

/** The properties of a formulation: those of single cells, and those of whole solves. */
public final class FormulationLaws {
    private static final int CELLS = 30;
    private static final int BRICKS = 4;

    /** The orders that are tried beside its own, if it has them. */
    private static final List<Integer> ORDERS = List.of(2, 3, 4);

    private final Formulation formulation;
    private final Solves solves;

    private FormulationLaws(String name, Formulation formulation) {
        this.formulation = formulation;
        solves = new Solves(name, formulation);
    }

    public static List<Law<?>> of(String name, Formulation formulation) {
        var laws = new FormulationLaws(name, formulation);
        List<Integer> higher = ORDERS.stream()
                .filter(order -> order > formulation.order() && laws.has(order))
                .toList();
        Optional<String> linear = Optional.of("it has no higher order").filter(any -> higher.isEmpty());
        Optional<String> plane = BrickLaws.refusal(formulation);
        return Stream.of(
                        laws.inPlane().stream(),
                        laws.atOrders(Arbitraries.of(higher.isEmpty() ? ORDERS : higher)).stream()
                                .map(law -> law.waivedBy(linear)),
                        laws.inSpace().stream().map(law -> law.waivedBy(plane)))
                .<Law<?>>flatMap(some -> some)
                .toList();
    }

    private boolean has(int order) {
        try {
            var unused = formulation.ofOrder(order);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private List<Law<?>> inPlane() {
        Arbitrary<Integer> own = Arbitraries.just(formulation.order());
        BiFunction<String, Consumer<CellLaws>, Law<?>> ofCell =
                (property, check) -> ofCell(property, own, formulation.order() == 1 ? CELLS : CELLS / 5, check);
        return List.of(
                ofCell.apply("symmetric", CellLaws::symmetric),
                ofCell.apply("semi-definite", CellLaws::semiDefinite),
                ofCell.apply("rigid modes are free", CellLaws::rigidModesAreFree),
                ofCell.apply("no spurious modes", CellLaws::noSpuriousModes).unless(Trait.SPURIOUS_MODES),
                ofCell.apply("partition of unity", CellLaws::partitionOfUnity),
                ofCell.apply("linear on edges", CellLaws::traces),
                ofCell.apply("linear fields", CellLaws::linearFields),
                ofCell.apply("points agree with samples", CellLaws::pointsAgreeWithSamples),
                ofCell.apply("forces of a uniform stress", CellLaws::uniformStress),
                ofCell.apply("strain fits the stiffness", CellLaws::strainFitsTheStiffness),
                ofCell.apply("consistent loads", CellLaws::consistentLoads),
                ofCell.apply("unchanged by scaling", CellLaws::unchangedByScaling),
                ofCell.apply("unchanged by turning and mirroring", CellLaws::unchangedByTurning),
                solves.patch("patch test", Generators.materials().map(Fabric::isotropic), own, 30),
                solves.patch("anisotropic patch test", Fabric.orthotropic(100, "1"), own, 10),
                solves.rate("optimal rate", mild(), own, 4),
                solves.rate("optimal rate when graded", Fabric.orthotropic(4, "exp(x - y/2)"), own, 2));
    }

    private static Arbitrary<Fabric> mild() {
        return Generators.materials().filter(matter -> matter.poisson() < 0.4).map(Fabric::isotropic);
    }

    /** Such a cell is costly, so each meets several laws. */
    private List<Law<?>> atOrders(Arbitrary<Integer> orders) {
        return List.of(
                ofCell("sound stiffness at higher orders", orders, 6, cell -> {
                    cell.soundStiffness();
                    cell.uniformStress();
                    cell.unchangedByTurning();
                }),
                ofCell("sound field at higher orders", orders, 6, cell -> {
                    cell.traces();
                    soundField(cell);
                }),
                solves.patch(
                        "patch test at higher orders",
                        Arbitraries.oneOf(mild(), Fabric.orthotropic(10, "1")),
                        orders,
                        6),
                solves.rate("optimal rate at higher orders", mild(), orders, 3));
    }

    private static void soundField(CellLaws cell) {
        cell.partitionOfUnity();
        cell.linearFields();
        cell.pointsAgreeWithSamples();
        cell.strainFitsTheStiffness();
        cell.consistentLoads();
    }

    private List<Law<?>> inSpace() {
        return List.of(
                ofBrick("sound stiffness in space", cell -> {
                    cell.soundStiffness();
                    cell.uniformStress();
                }),
                ofBrick("traces on faces", CellLaws::traces),
                ofBrick("sound field in space", FormulationLaws::soundField),
                ofBrick("unchanged by scaling and turning in space", cell -> {
                    cell.unchangedByScaling();
                    cell.unchangedByTurning();
                }),
                solves.patchInSpace(),
                solves.rateInSpace());
    }

    private Law<BrickLaws.Specimen> ofBrick(String property, Consumer<CellLaws> check) {
        return Law.of(
                property,
                Combinators.combine(Generators.bricks(), Generators.materials()).as(BrickLaws.Specimen::new),
                BRICKS,
                specimen -> check.accept(new BrickLaws(formulation, specimen)));
    }

    private Law<PolygonLaws.Specimen> ofCell(
            String property, Arbitrary<Integer> orders, int tries, Consumer<CellLaws> check) {
        Arbitrary<Polygon> cells =
                formulation.traits().contains(Trait.BALANCED_ONLY) ? Generators.balancedCells() : Generators.cells();
        return Law.of(
                property,
                Combinators.combine(cells, Generators.materials(), orders)
                        .as(PolygonLaws.Specimen::new)
                        .filter(specimen ->
                                specimen.order() == 1 || specimen.cell().size() < 10),
                tries,
                specimen -> check.accept(new PolygonLaws(formulation, specimen)));
    }
}
