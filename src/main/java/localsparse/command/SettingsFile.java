package localsparse.command;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import localsparse.BadInputException;
import localsparse.io.Refusals;
import localsparse.io.result.RecordedSettings;
import localsparse.io.result.RunRecord;

/** Lends the settings of an earlier run to the keys that are not given, for the length of a run. */
final class SettingsFile {
  /** What a run found out about its own stack, and is found afresh for any other. */
  private static final List<String> OF_THE_STACK =
      words(
          "frames injection imageunit corrected halflife delay binwidth period interval channel"
              + " timepoint tstar window k2ref regions");

  /** For some keys, those that a run chooses by them. Kept, these would undo a new value. */
  private static final Map<String, List<String>> FOLLOWERS = new HashMap<>();

  static {
    follow("smoothing", "tv penalty curvature texture");
    follow(
        "method",
        "tv penalty curvature texture beta bound threshold weights sparsity tolerance iterations refititerations");
    follow("blur fwhm psf na wavelength immersion twophoton", "blur fwhm fwhmz");
    follow("model blood reference", "model ratemin ratemax atoms sparsity vb tstar window k2ref");
    follow("refit solver sparsity model blood reference lifetimes angles", "tolerance");
    follow("irf", "shift");
    follow("lifetimes", "taumin taumax atoms sparsity");
    follow("interval onsetmin onsetmax direction", "onsetmin onsetmax atoms rise recovery");
  }

  private final ReconstructionCommand keys;
  private final Path file;
  private final RecordedSettings record;

  private SettingsFile(ReconstructionCommand keys, Path file, RecordedSettings record) {
    this.keys = keys;
    this.file = file;
    this.record = record;
  }

  private static List<String> words(String text) {
    return Arrays.asList(text.split(" ", -1));
  }

  private static void follow(String leaders, String followers) {
    words(leaders)
        .forEach(
            leader ->
                FOLLOWERS
                    .computeIfAbsent(leader, key -> new ArrayList<>())
                    .addAll(words(followers)));
  }

  /** Does the work with the settings that the key {@code settings} names, if it is given. */
  static <T> T lentTo(ReconstructionCommand keys, Host host, Supplier<T> work) {
    List<Option> lent = new ArrayList<>();
    try {
      if (keys.settings != null) {
        File named = keys.settings;
        Path file =
            Sources.file("settings", named.isDirectory() ? new File(named, RunRecord.FILE) : named);
        new SettingsFile(keys, file, RecordedSettings.read(file, keys.subcommand())).lend(lent);
        host.log("Keys that are not given are those of " + file + ".");
      }
      return work.get();
    } finally {
      lent.forEach(Option::unset);
    }
  }

  private void lend(List<Option> lent) {
    Map<String, String> values = record.settings();
    values.keySet().removeAll(LocalSparseCommand.INCIDENTAL);
    for (String key : chosenAfresh(values)) {
      values.computeIfPresent(key, (unused, chosen) -> record.given(key).orElse(null));
    }
    for (Map.Entry<String, String> value : values.entrySet()) {
      Option option =
          keys.option(value.getKey())
              .orElseThrow(
                  () ->
                      Refusals.of(
                          file,
                          keys.subcommand()
                              + " has no key "
                              + value.getKey()
                              + ". Mend or delete it there, or update LocalSparse."));
      if (!option.isGiven()) {
        lent.add(option);
        set(option, value.getValue());
      }
    }
  }

  private List<String> chosenAfresh(Map<String, String> values) {
    List<String> afresh = new ArrayList<>(isOfThisStack() ? Collections.emptyList() : OF_THE_STACK);
    for (Option option : keys.options()) {
      if (!isOfThisStack() && record.given(option.key()).filter(OwnKeys::isTemplate).isPresent()) {
        afresh.add(option.key());
      }
      if (option.isGiven() && !isSame(option.text(), values.getOrDefault(option.key(), ""))) {
        afresh.addAll(FOLLOWERS.getOrDefault(option.key(), Collections.emptyList()));
      }
    }
    return afresh;
  }

  private static boolean isSame(String one, String other) {
    boolean areNumbers = Option.isNumber(one) && Option.isNumber(other);
    return areNumbers ? Double.parseDouble(one) == Double.parseDouble(other) : one.equals(other);
  }

  private boolean isOfThisStack() {
    List<Path> files = keys.files();
    return files.size() == 1
        && record
            .path("input")
            .equals(Optional.of(files.get(0).toAbsolutePath().normalize().toString()));
  }

  /** A relative path counted from where that run was started, so its absolute one comes first. */
  private void set(Option option, String value) {
    try {
      String name = new File(value).getName();
      option.set(
          record
              .path(option.key())
              .filter(path -> path.endsWith(name) && new File(path).exists())
              .orElse(value));
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }
}
