package localsparse.packaged;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import localsparse.command.SmallStacks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "java.awt.headless", matches = "false")
class WindowIT {
  @Test
  void whatTheDialogRecordsReplaysHeadlessWithTheSamePixels(@TempDir Path folder) throws Exception {
    Programs programs = new Programs(folder);
    programs.install();
    Path cells = SmallStacks.save(SmallStacks.flim(), folder.resolve("cells.tif"));
    Path output = folder.resolve("l'été β [1] 2] period=3");
    Path macro = folder.resolve("recorded.ijm");

    String seen =
        programs
            .plainImageJ(DialogUser.class, cells.toString(), output.toString(), macro.toString())
            .output();
    assertTrue(seen.contains("binwidth offered: 0.25"), seen);
    assertTrue(seen.contains("refused: period must be a number with a decimal point"), seen);
    assertTrue(seen.contains("fits a laptop: true") && seen.contains("cells-lifetime"), seen);
    String recorded = Files.readString(macro);
    assertFalse(recorded.contains("binwidth"), recorded);

    Path first = Files.move(output, folder.resolve("first"));
    String log =
        programs
            .macro("open(\"" + cells.toString().replace('\\', '/') + "\");\n" + recorded)
            .output();
    assertTrue(Files.exists(output), recorded + log);
    assertArrayEquals(
        Programs.pixels(first.resolve("lifetime.tif")),
        Programs.pixels(output.resolve("lifetime.tif")));
  }
}
