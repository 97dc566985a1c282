package localsparse.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import localsparse.command.SmallStacks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Macros in real ImageJ, headless and in German. A failed macro exits with 0, so we read its log.
 */
class MacroIT {
  private static final String END = "\nprint(\"reached the end\");\n";

  @TempDir Path folder;
  private Programs programs;
  private Path plugins;
  private String openCells;

  @BeforeEach
  void install() throws IOException {
    programs = new Programs(folder);
    plugins = programs.install();
    openCells =
        "open(\""
            + slashes(SmallStacks.save(SmallStacks.flim(), folder.resolve("in/cells.tif")))
            + "\");\n";
  }

  private static String slashes(Path path) {
    return path.toString().replace('\\', '/');
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("macros"))) {
      return files.filter(file -> file.toString().endsWith(".ijm")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleRunsToItsEndAndPrintsNumbers(Path example) throws Exception {
    String log = programs.macro(Files.readString(example) + END).output();
    assertTrue(log.contains("reached the end"), log);
    assertFalse(log.contains("NaN") || log.contains("Exception"), log);
  }

  @Test
  void batchModeTakesTheActiveImageAndASecondRunInheritsNothing() throws Exception {
    String log =
        programs
            .macro(
                "setBatchMode(true);\n"
                    + openCells
                    + """
                    cells = getImageID();
                    laser = 12.5;
                    makeRectangle(0, 0, 10, 20);
                    run("LocalSparse FLIM...", "period=&laser mask=selection");
                    print("masked", getTitle(), round(getPixel(4, 10)), getPixel(15, 10));
                    selectImage(cells);
                    run("LocalSparse FLIM...", "period=12.5");
                    print("whole", round(getPixel(4, 10)), round(getPixel(15, 10)));
                    """)
            .output();
    assertTrue(log.contains("masked cells-lifetime 1 NaN") && log.contains("whole 1 3"), log);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "binwidth=abc|binwidth must be",
        "fwmh=2|no key \"fwmh\"",
        "irf=[/no such.csv]|no such.csv"
      })
  void anErrorNamesItsCauseAndStopsTheMacro(String options, String cause) throws Exception {
    String log =
        programs
            .macro(openCells + "run(\"LocalSparse FLIM...\", \"" + options + "\");" + END)
            .output();
    assertTrue(log.contains(cause), log);
    assertFalse(log.contains("reached the end") || log.contains("\tat "), log);
  }

  @Test
  void escapeStopsTheMacroAndSavesNothing() throws Exception {
    String endless = "solver=published tolerance=1e-300 iterations=100000000 output=out";
    Files.writeString(
        folder.resolve("endless.ijm"),
        openCells + "run(\"LocalSparse FLIM...\", \"" + endless + "\");" + END);
    String log = programs.fiji(ImpatientUser.class, folder + "/endless.ijm", "out").output();
    assertTrue(log.contains("50 time bins"), log);
    assertFalse(log.contains("reached the end") || log.contains("\tat "), log);
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void aFolderOfStacksRunsOnceAndIsThenSkipped() throws Exception {
    Files.createDirectory(folder.resolve("Größe [2]"));
    String call =
        "run(\"LocalSparse FLIM...\", \"period=12.5 resume input=[%1$s/in] output=[%1$s/Größe [2]/out]\");\n"
            .formatted(slashes(folder));
    String log = programs.macro(call + call).output();
    assertTrue(log.contains("cells: Saved") && log.contains("cells: Skipped"), log);
    assertEquals(3, Programs.pixels(folder.resolve("Größe [2]/out/cells/lifetime.tif"))[215], 0.15);
  }

  @Test
  void withoutItsLibrariesThePluginSaysWhatToInstall() throws Exception {
    Files.move(plugins.resolve("jars"), folder.resolve("elsewhere"));
    String log =
        programs.macro(openCells + "run(\"LocalSparse FLIM...\", \"period=12.5\");" + END).output();
    assertTrue(log.contains("localsparse-imagej.zip") && !log.contains("reached the end"), log);
  }
}
