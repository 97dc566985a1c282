package localsparse.command;

import static localsparse.io.Fixtures.assertRefused;
import static localsparse.io.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.google.gson.JsonObject;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsFileTest {
  @TempDir Path folder;

  private UnmixCommand unmix(String... keys) {
    return Runs.run(new UnmixCommand(), SmallStacks.spectral(), keys);
  }

  private String dyes() {
    return "dictionary=" + write(folder, "dyes.csv", SmallStacks.DYES);
  }

  private String record(String members) {
    return "settings=" + write(folder, "run.json", "{" + members + "}");
  }

  @Test
  void recordRepeatsItsRunEvenIntoItsOwnFolder() {
    Path out = folder.resolve("out");
    FlimCommand first =
        Runs.run(new FlimCommand(), SmallStacks.flim(), "period=12.5", "fwhm=0.1", "output=" + out);
    FlimCommand again =
        Runs.run(
            new FlimCommand(),
            SmallStacks.flim(),
            "settings=" + out.resolve("run.json"),
            "output=" + out);
    assertArrayEquals(Runs.pixels(first, "lifetime"), Runs.pixels(again, "lifetime"));
    assertEquals(Runs.settings(first), Runs.settings(again));
    assertNull(again.fwhm, "the keys are only lent");
  }

  @Test
  void givenKeysWinEvenWithTheirDefaultsAndOverWhatWasChosenByThem() {
    String settings =
        record(
            "\"given\": {\"refit\": false}, \"settings\": {\"refit\": false, \"smoothing\": 1, \"tv\": 7,"
                + " \"blur\": \"none\", \"iterations\": 33}");
    JsonObject used = Runs.settings(unmix(settings, dyes(), "refit=true", "fwhm=1", "smoothing=0"));
    assertEquals(true, used.get("refit").getAsBoolean());
    assertEquals("gaussian", used.get("blur").getAsString());
    assertEquals(0, used.get("tv").getAsDouble());
    assertEquals(33, used.get("iterations").getAsInt());
  }

  @Test
  void toleranceOfAStartIsNotLentToARunWithoutRefit() {
    String settings = record("\"given\": {}, \"settings\": {\"refit\": true, \"tolerance\": 1}");
    JsonObject used = Runs.settings(unmix(settings, dyes(), "refit=false"));
    assertEquals(1e-3, used.get("tolerance").getAsDouble());
  }

  @Test
  void relativePathIsFoundWhereThatRunFoundIt() {
    String path = write(folder, "dyes.csv", SmallStacks.DYES).toString().replace("\\", "\\\\");
    UnmixCommand command =
        unmix(
            record(
                "\"inputs\": {\"dictionary\": {\"path\": \""
                    + path
                    + "\"}}, \"settings\": {\"dictionary\": \"dyes.csv\"}"));
    assertEquals(2, command.images.get("coefficients").getStackSize());
  }

  @Test
  void anotherStackKeepsItsOwnTimeBase() {
    ImagePlus slower = SmallStacks.flim();
    slower.getCalibration().frameInterval = 0.5;
    String settings = record("\"given\": {}, \"settings\": {\"binwidth\": 0.25, \"smoothing\": 0}");
    assertEquals(
        0.5,
        Runs.settings(Runs.run(new FlimCommand(), slower, settings)).get("binwidth").getAsDouble());
  }

  @Test
  void recordThatDoesNotFitIsRefusedByItsName() {
    assertRefused(() -> unmix(record("\"command\": \"pet\", \"settings\": {}")), "run.json", "pet");
    assertRefused(() -> unmix(record("\"format\": 2, \"settings\": {}")), "format 2");
    assertRefused(() -> unmix(record("\"settings\": {\"smothing\": 2}")), "smothing");
    assertRefused(
        () -> unmix(record("\"settings\": {\"tv\": \"much\"}")), "run.json", "tv must be");
    assertRefused(() -> unmix(record("\"FrameDuration\": 1")), "no settings");
  }
}
