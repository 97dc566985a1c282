package localsparse.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import localsparse.command.Commands;
import localsparse.command.LocalSparseCommand;
import localsparse.command.Option;
import localsparse.command.ReconstructionCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What --help prints: the commands, or the keys of one. */
final class Help {
  private Help() {}

  static String overview() {
    StringBuilder text = new StringBuilder();
    text.append("Usage: localsparse COMMAND STACK... --output FOLDER [--KEY VALUE]...\n\n");
    for (LocalSparseCommand command : Commands.all()) {
      text.append(
          String.format(Locale.ROOT, "  %-12s%s\n", command.subcommand(), command.summary()));
    }
    return text.append(
            "\nlocalsparse COMMAND --help lists the keys; --version prints the version.\n")
        .toString();
  }

  static void print(LocalSparseCommand command, PrintStream out) {
    boolean takesStacks = command instanceof ReconstructionCommand;
    CommandSpec spec = CommandSpec.create().name("localsparse " + command.subcommand());
    spec.usageMessage()
        .customSynopsis(
            spec.name() + (takesStacks ? " STACK..." : "") + " --output FOLDER [--KEY VALUE]...")
        .description(command.summary(), "")
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(28);
    if (takesStacks) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("STACK")
              .index("0..*")
              .arity("1..*")
              .required(true)
              .type(List.class)
              .auxiliaryTypes(String.class)
              .description(
                  "TIFF or NIfTI files, or folders of them. Each of several gets a subfolder.")
              .build());
    }
    for (boolean basic : new boolean[] {true, false}) {
      for (Option option : command.options()) {
        if (basic == !(option.page().isPresent() || option.isScripted())
            && Arguments.isFlag(option)) {
          spec.addOption(flag(option));
        }
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    new CommandLine(spec).usage(out);
  }

  private static OptionSpec flag(Option option) {
    return OptionSpec.builder("--" + option.key())
        .type(String.class)
        .paramLabel(option.valueHint())
        .description(option.help().replace("%", "%%"))
        .build();
  }
}
