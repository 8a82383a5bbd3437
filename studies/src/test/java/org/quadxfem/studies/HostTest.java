package org.quadxfem.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.AbstractModule;
import com.google.inject.Module;
import com.google.inject.multibindings.MapBinder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.xfem.Enrichments;

/** The library inside a program that has Guice modules of its own. */
class HostTest {
    /** Can't be installed alone. */
    public static final class Host extends AbstractModule {
        @Override
        protected void configure() {
            requireBinding(Runnable.class);
        }
    }

    public static final class Plugin extends AbstractModule {
        @Override
        protected void configure() {
            MapBinder.newMapBinder(binder(), String.class, Enrichment.class)
                    .addBinding("mine")
                    .toInstance(Enrichments.ABS);
        }
    }

    @TempDir
    Path folder;

    private List<List<String>> choices(String... modules) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Module.class.getName()),
                String.join("\n", modules));
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            return ClassPathModules.choices(loader).stream()
                    .map(choice -> choice.stream()
                            .filter(module -> !module.getClass().getName().contains(".wiring."))
                            .map(module -> module.getClass().getSimpleName())
                            .toList())
                    .toList();
        }
    }

    @Test
    void aHostsModuleIsLeftAloneAndAPlugInIsFound() throws IOException {
        assertThat(choices(Host.class.getName(), "no.such.Module")).containsExactly(List.of());
        // In one jar, the other may be the plug-in's helper; if they fail together, the plug-in is tried alone.
        assertThat(choices(Host.class.getName(), Plugin.class.getName()))
                .containsExactly(List.of("Host", "Plugin"), List.of("Plugin"));
    }

    @Test
    void aFailureInsideHipparchusIsExplained() {
        Enrichment singular = Enrichment.of(at -> at.x()
                        .multiply(MatrixUtils.inverse(MatrixUtils.createRealMatrix(2, 2))
                                .getTrace()))
                .on(node -> true);
        Problem problem = Problem.diffusion(Conductive.of(1))
                .with(singular)
                .with(Boundary.on(Side.ALL).value(Field.of(0)));
        assertThatThrownBy(() -> Quadxfem.load()
                        .solve(problem, Quadtree.over(Box.of(0, 0, 1, 1)).mesh()))
                .isInstanceOf(SolverException.class)
                .hasMessageContainingAll("broke down in HostTest", "singular");
        var inAPlugIn = new MathIllegalArgumentException(LocalizedCoreFormats.DIMENSIONS_MISMATCH, 2, 3);
        inAPlugIn.setStackTrace(
                new StackTraceElement[] {new StackTraceElement("org.example.Layer", "at", "Layer.java", 12)});
        assertThat(Breakdown.of(inAPlugIn))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Layer.java:12", "at.constant");
    }
}
