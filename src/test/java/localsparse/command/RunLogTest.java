package localsparse.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLogTest {
  @Test
  void theLogIsShortAndTheRecordHoldsTheRest(@TempDir Path folder) {
    ImagePlus cells = SmallStacks.flim(SmallStacks.decay(2), SmallStacks.decay(2));
    cells.getCalibration().frameInterval = 0.2500123;
    FlimCommand command = new FlimCommand();
    command.setImage(cells);
    command.option("period").orElseThrow().set("12.5");
    command.option("output").orElseThrow().set(folder.resolve("./maps").toString());
    List<String> lines = new ArrayList<>();
    command.run(
        new Host() {
          @Override
          public void log(String line) {
            lines.add(line);
          }

          @Override
          public void warn(String sentence) {}
        });

    assertEquals("Saved in " + folder.resolve("maps"), lines.remove(lines.size() - 1));
    String log = String.join("\n", lines);
    assertTrue(lines.size() <= 6, log);
    assertFalse(log.matches("(?s).*\\.\\d{5}.*") || log.contains("The refit"), log);
    assertEquals(
        2, Double.parseDouble(log.replaceAll("(?s).*Medians: lifetime (\\S+).*", "$1")), 0.05);
    String full = JsonParser.parseString(command.record).getAsJsonObject().get("log").toString();
    assertTrue(full.contains("The refit") && lines.stream().allMatch(full::contains), full);
  }
}
