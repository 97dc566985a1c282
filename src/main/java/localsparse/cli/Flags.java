package localsparse.cli;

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

/** A command's keys as flags, with their help. Values stay text, for the keys to parse. */
final class Flags {
  private Flags() {}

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

  static CommandLine parser(LocalSparseCommand command) {
    boolean takesStacks = command instanceof ReconstructionCommand;
    CommandSpec spec = CommandSpec.create().name("localsparse " + command.subcommand());
    spec.parser().expandAtFiles(false);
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
            && !option.key().equals("input")) {
          spec.addOption(flag(option));
        }
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    return new CommandLine(spec);
  }

  private static OptionSpec flag(Option option) {
    return OptionSpec.builder("--" + option.key())
        .type(String.class)
        .paramLabel(option.valueHint())
        .description(option.help().replace("%", "%%"))
        .build();
  }

  /** Writes out what a bare flag means, so that it does not swallow the stack that follows it. */
  static String[] spellOut(LocalSparseCommand command, String[] args) {
    String[] spelled = args.clone();
    for (int i = 0; i < args.length; i++) {
      boolean isFlag =
          args[i].startsWith("--")
              && command
                  .option(args[i].substring(2))
                  .filter(o -> o.kind() == Option.Kind.FLAG)
                  .isPresent();
      if (isFlag
          && !(i + 1 < args.length && args[i + 1].matches("(?i)true|false|1|0|yes|no|on|off"))) {
        spelled[i] += "=true";
      }
    }
    return spelled;
  }
}
