package dev.tailbound.driver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tailbound");

    private static void forbid(String from, String... to) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(CLASSES);
    }

    /** The words in backquotes that begin the rows of a page's tables, or that stand in their second column. */
    private static List<String> quoted(String page, int column) throws IOException {
        return Files.readAllLines(Studies.ROOT.resolve("docs/" + page)).stream()
                .filter(line -> line.startsWith("| "))
                .flatMap(line -> Pattern.compile("`([\\w.]+)`")
                        .matcher(line.split("\\|")[column])
                        .results())
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void theManualShowsTheTreeAsItIs() throws IOException {
        List<String> listed = quoted("architecture.md", 1);
        List<String> packages = CLASSES.stream()
                .map(type -> type.getPackageName().replace("dev.tailbound.", "") + ".")
                .distinct()
                .filter(name -> !List.of("common.", "worker.", "driver.").contains(name))
                .toList();
        assertThat(packages).allMatch(name -> listed.stream().anyMatch(row -> name.startsWith(row + ".")));
        assertThat(listed).allMatch(row -> packages.stream().anyMatch(name -> name.startsWith(row + ".")));
    }

    @Test
    void theGlossaryNamesClassesThatExist() throws IOException {
        assertThat(quoted("glossary.md", 2))
                .isNotEmpty()
                .isSubsetOf(CLASSES.stream().map(type -> type.getSimpleName()).toList());
    }

    @Test
    void importsRunOneWay() {
        forbid("dev.tailbound.common..", "dev.tailbound.worker..", "dev.tailbound.driver..", "dev.tailbound.api");
        forbid("dev.tailbound.worker..", "dev.tailbound.driver..", "dev.tailbound.api");
        forbid("dev.tailbound.driver..", "dev.tailbound.api");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.tailbound.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** The public API names one class of Spark's, to take the user's context. */
    @Test
    void sparkStaysInItsPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.tailbound.driver.execution.spark")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are Spark's or Scala's, but for the context",
                        type -> type.getName().matches("(org.apache.spark|scala)\\..*")
                                && !type.getSimpleName().equals("SparkContext")))
                .check(CLASSES);
    }

    @Test
    void methodsKnowNothingOfSparkMeshesOrFiles() {
        forbid(
                "dev.tailbound.driver.reliability..",
                "..driver.execution.spark..",
                "..driver.storage..",
                "..worker.mesh..",
                "java.nio.file..");
    }

    @Test
    void noMethodLooksAtTheClock() {
        noClasses()
                .that()
                .resideInAnyPackage("..driver.reliability..", "dev.tailbound.common..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }
}
