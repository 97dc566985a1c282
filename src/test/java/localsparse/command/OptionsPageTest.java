package localsparse.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The tables of docs/options.md come from the commands; -Dregenerate rewrites them. */
class OptionsPageTest {
  private static final Path PAGE = Path.of("docs", "options.md");
  private static final String MARK =
      "<!-- From here on: mvn test -Dtest=OptionsPageTest -Dregenerate -->\n";

  @Test
  void theManualListsExactlyTheKeysOfTheCommands() throws IOException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    String expected = page.substring(0, page.indexOf(MARK)) + MARK + tables();
    if (System.getProperty("regenerate") != null) {
      Files.writeString(PAGE, expected);
      page = expected;
    }
    assertEquals(expected, page, "Run: mvn test -Dtest=OptionsPageTest -Dregenerate");
  }

  @Test
  void theMenuHasEveryCommandUnderItsLabel() throws IOException {
    String menu = Files.readString(Path.of("src/main/resources/plugins.config"));
    for (LocalSparseCommand command : Commands.all()) {
      String line = "\"%s\", localsparse.imagej.MenuBridge(\"%s\")";
      assertTrue(
          menu.contains(line.formatted(command.menuLabel(), command.subcommand())),
          command.menuLabel());
    }
    assertEquals(Commands.all().size(), menu.split("MenuBridge\\(").length - 1);
  }

  private static String tables() {
    List<LocalSparseCommand> commands = Commands.all();
    Map<String, StringBuilder> sections = new LinkedHashMap<>();
    for (LocalSparseCommand command : commands) {
      for (Option option : command.options()) {
        if (!isShared(option)) {
          add(sections, "`" + command.subcommand() + "`: " + command.menuLabel(), option);
        } else if (command == commands.get(0)) {
          String page = option.page().map(name -> ": " + name).orElse("");
          add(
              sections,
              "Every reconstruction" + (option.isScripted() ? ": Batches" : page),
              option);
        }
      }
    }
    StringBuilder text = new StringBuilder();
    sections.entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                (a, b) -> Boolean.compare(b.startsWith("`"), a.startsWith("`"))))
        .forEach(
            section ->
                text.append("\n## " + section.getKey() + "\n\n")
                    .append("| Key | Dialog | Value | Meaning |\n|---|---|---|---|\n")
                    .append(section.getValue()));
    return text.toString();
  }

  private static boolean isShared(Option option) {
    return Commands.all().stream()
        .filter(ReconstructionCommand.class::isInstance)
        .allMatch(
            c -> c.option(option.key()).filter(o -> o.help().equals(option.help())).isPresent());
  }

  private static void add(Map<String, StringBuilder> sections, String title, Option option) {
    String value = option.valueHint().toLowerCase(Locale.ROOT).replace("|", ", ");
    String label = option.isScripted() ? "" : option.label();
    sections
        .computeIfAbsent(title, key -> new StringBuilder())
        .append("| `%s` | %s | %s | %s |\n".formatted(option.key(), label, value, option.help()));
  }
}
