package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quadxfem.studies.cases.HomogeniseTest.assertTensor;
import static org.quadxfem.studies.cases.HomogeniseTest.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Analysis;
import org.quadxfem.core.solution.Homogenisation;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.image.Image;
import org.quadxfem.studies.output.Output;
import org.quadxfem.studies.sweep.Study;

/** Problems on images. */
class ImageCasesTest {
    private static final Analysis BILINEAR =
            Quadxfem.load().formulation("gupta").analysis();

    @TempDir
    Path folder;

    /** The bar's tensor on bilinear pixels, by the FFT solver in benchmarks/peers. */
    private static final double[][] BAR = {{1.99749852, 0.383607419}, {0.383607419, 1.57170455}};

    @Test
    void pixelsGiveWhatAnFftSolverDoes() {
        assertTensor(cell("bar-image").tensor(), 1e-6, BAR);
        assertTensor(
                cell("bar-image", "image.pixel=1e-7", "formulation=sbfem", "mesh={}")
                        .tensor(),
                5e-3,
                BAR);
    }

    @Test
    void theConditionsBoundEachOther() {
        Homogenised periodic = cell("bar-image");
        assertThat(Stream.of(
                                periodic.reuss().orElseThrow(),
                                cell("bar-image", "homogenise.boundary=uniform").tensor(),
                                periodic.tensor(),
                                cell("bar-image", "homogenise.boundary=linear").tensor(),
                                periodic.voigt().orElseThrow())
                        .map(k -> k.getEntry(0, 0))
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aRangeThatSelectsNothingNamesTheGreys() {
        assertThat(Cases.of("bar-image", "region.bar.grey=[300, 400]").run().warnings())
                .singleElement()
                .asString()
                .contains("bar", "0, 255");
    }

    @Test
    void aStudyNoticesAChangedImage() throws IOException {
        Path file = folder.resolve("picture");
        Study study =
                Study.of(Cases.of("bar-image", "image.file='" + file + "'")).into(folder.resolve("study"));
        List<Boolean> reused = new ArrayList<>();
        for (String name : List.of("grey.png", "grey.png", "photo.jpg")) {
            Files.write(file, Files.readAllBytes(Path.of("src/test/resources/images", name)));
            reused.add(study.run().runs().get(0).isReused());
        }
        assertThat(reused).containsExactly(false, true, false);
    }

    @Test
    void theReportShowsThePictureAndEachLoad() {
        Output.write(Cases.of("bar-image").run(), folder);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Image of 30 by 21 pixels", "Under a unit gradient y", "Voigt bound");
        assertThat(folder.resolve("load-y.vtu")).isNotEmptyFile();
    }

    private static Image drawn(String... rows) {
        return Image.of(Arrays.stream(rows)
                .map(row -> row.chars().mapToDouble(digit -> digit - '0').toArray())
                .toArray(double[][]::new));
    }

    private static Problem porous(Image image) {
        return Problem.diffusion(Conductive.of(1)).with(Region.ofVoid("pores", image.greys(0, 0)));
    }

    @Test
    void pixelsThatTouchAtACornerAreNoPath() {
        Image image = drawn("11000", "00111", "00000", "01010").periodic(true, true);
        Homogenised cell = Homogenisation.periodic()
                .solve(BILINEAR, porous(image), image.pixels().mesh());
        assertThat(cell.tensor().getFrobeniusNorm()).isZero();
        assertThat(cell.warnings()).anyMatch(warning -> warning.contains("in any direction"));
    }

    /** A channel of one pixel in five, beside an island, a dead end at a corner, and one that only a side holds. */
    @Test
    void anOrdinaryProblemDropsItsIslands() {
        Image image = drawn("1000110", "0000000", "1111111", "0000000", "0010000");
        Problem problem = porous(image)
                .with(Boundary.on(Side.LEFT).value(Field.of(0)))
                .with(Boundary.on(Side.RIGHT).value(Field.of(7)).named("hot"));
        assertThatThrownBy(() -> BILINEAR.solve(problem, image.pixels().mesh())).hasMessageContaining("not held");
        Solution u =
                BILINEAR.solve(problem.withoutIslands(), image.tree(problem).mesh());
        assertThat(u.reactions().get("hot").get(0)).isCloseTo(1, within(1e-12));
        assertThat(u.areas().get(Region.REST)).isCloseTo(11, within(1e-12));
        assertThat(u.warnings()).singleElement().asString().startsWith("2 islands");
    }

    /** A pressure on all edges, outside and in, leaves a uniform stress. */
    @Test
    void aVoidOfPixelsTakesLoadsOnItsEdge() {
        Image image = drawn("1111111", "1001111", "1101011", "1110011", "1111111", "1111111");
        Region pores = Region.ofVoid("pores", image.greys(0, 0));
        Problem problem = Problem.planeStress(Elastic.of(1, 0))
                .with(pores)
                .with(Boundary.around(pores).pressure(Field.of(2)))
                .with(Boundary.on(Side.ALL).value(Field.of("-2 * x", "-2 * y")));
        Solution u = BILINEAR.solve(problem, image.tree(problem).mesh());
        assertThat(u.errors(Field.of("-2 * x", "-2 * y")).energy()).isLessThan(1e-10);
        assertThat(u.facets(Domain.edgeOf(pores))).hasSize(16);
        assertThat(u.interfaces()).hasSize(16);
    }

    /** Blobs of some phases, by waves that repeat. */
    private static Image blobs(int across, int up, int phases, int waves) {
        var random = new Random(5);
        double[][] rows = new double[up][across];
        for (int wave = 0; wave < 30; wave++) {
            int a = random.nextInt(-waves, waves + 1);
            int b = random.nextInt(-waves, waves + 1);
            double phase = 7 * random.nextDouble();
            for (int j = 0; j < up; j++) {
                for (int i = 0; i < across; i++)
                    rows[j][i] += Math.cos(2 * Math.PI * ((double) a * i / across + (double) b * j / up) + phase);
            }
        }
        for (double[] row : rows)
            Arrays.setAll(row, i -> Math.max(0, Math.min(phases - 1, Math.floor(row[i] / 3 + phases / 2.0 + 0.5))));
        return Image.of(rows).periodic(true, true);
    }

    @Test
    void smoothingKeepsEachPhasesShare() {
        Image image = blobs(40, 33, 3, 2);
        Function<Double, Homogenised> smoothed = pixels -> {
            List<LevelSet> shapes = image.smoothed(pixels, List.of(image.greys(0, 0), image.greys(1, 1)));
            Problem problem = Problem.diffusion(Conductive.of(1))
                    .with(Region.ofVoid("pores", shapes.get(0)))
                    .with(Region.of("b", shapes.get(1), Conductive.of(3)));
            return Homogenisation.linear()
                    .solve(BILINEAR, problem, image.tree(problem).mesh());
        };
        Homogenised sharp = smoothed.apply(0.0);
        Homogenised smooth = smoothed.apply(1.0);
        sharp.shares()
                .forEach(
                        (name, share) -> assertThat(smooth.shares().get(name)).isCloseTo(share, withinPercentage(0.2)));
        assertThat(smooth.loads().get(0).enrichedDofs()).isPositive();
        assertThat(smooth.tensor().getTrace()).isCloseTo(sharp.tensor().getTrace(), withinPercentage(5));
    }

    /** There are interfaces enough for multigrid to coarsen across them. A contrast of 0 stands for pores. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 1e6, 0})
    void multigridStaysQuickOnAMicrostructure(double contrast) {
        Image image = blobs(201, 190, 2, 32);
        LevelSet shape = image.greys(0, 0);
        Problem problem = Problem.planeStrain(Elastic.of(1, 0.3))
                .with(contrast == 0 ? Region.ofVoid("b", shape) : Region.of("b", shape, Elastic.of(contrast, 0.2)));
        Function<String, Homogenised> by = solver -> Homogenisation.periodic()
                .solve(
                        Quadxfem.load().formulation("gupta").solver(solver).analysis(),
                        problem,
                        image.pixels().mesh());
        Homogenised iterated = by.apply("multigrid");
        assertThat(iterated.loads().get(0).system().hints().acrossInterfaces().isPresent())
                .isEqualTo(contrast != 3);
        assertThat(iterated.loads().get(0).system().hints().prolongations())
                .last()
                .matches(coarsest -> coarsest.getColumnDimension() < 10_000);
        assertThat(iterated.iterations()).isBetween(2, 40);
        assertTensor(iterated.tensor(), 3e-7, by.apply("direct").tensor().getData());
    }
}
