package org.quadxfem.cli;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.quadxfem");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        List<List<String>> tiers = List.of(
                List.of("cli"),
                List.of("validation"),
                List.of("studies"),
                List.of("formulations", "xfem"),
                List.of("core"),
                List.of("mesh", "solvers"));
        var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
        List<String> above = new ArrayList<>();
        for (List<String> tier : tiers) {
            for (String module : tier) {
                var layer = rule.layer(module)
                        .definedBy("org.quadxfem." + module + "..")
                        .whereLayer(module);
                rule = above.isEmpty()
                        ? layer.mayNotBeAccessedByAnyLayer()
                        : layer.mayOnlyBeAccessedByLayers(above.toArray(String[]::new));
            }
            above.addAll(tier);
        }
        rule.check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.quadxfem.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsLogbackAndPicocli() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("org.quadxfem.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ch.qos..", "picocli..")
                .check(CLASSES);
    }

    @Test
    void everyPackageIsCheckedForNulls() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(pkg -> pkg.isAnnotatedWith("org.jspecify.annotations.NullMarked"));
    }
}
