package localsparse.cli;

import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import localsparse.BadInputException;
import localsparse.command.Commands;
import localsparse.command.Failures;
import localsparse.command.LocalSparseCommand;
import localsparse.command.Option;
import localsparse.command.ReconstructionCommand;
import localsparse.io.RunRecord;
import localsparse.view.Overview;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command line. It needs no handler for Ctrl-C: Java exits at once, and the result folder drops
 * what was not complete.
 */
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;

  Main(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Exits with 0 on success, 2 for bad input or options, and 1 otherwise. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // All values stay text, and picocli is slow to load converters that it would never use.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Overview.warmUp();
    System.exit(new Main(System.out, System.err, Terminal.isAttached()).run(args));
  }

  int run(String... args) {
    String first = args.length == 0 ? "" : args[0];
    if (Arrays.asList("--version", "-V").contains(first)) {
      out.println("LocalSparse " + RunRecord.productVersion());
      return 0;
    }
    if (Arrays.asList("--help", "-h", "help").contains(first)) {
      if (args.length > 1) {
        return run(args[1], "--help");
      }
      out.print(Flags.overview());
      return 0;
    }
    Optional<LocalSparseCommand> command = Commands.named(first);
    if (!command.isPresent()) {
      err.println(first.isEmpty() ? "Name a command." : "There is no command \"" + first + "\".");
      err.print(Flags.overview());
      return BAD_INPUT;
    }
    try (Terminal terminal = new Terminal(out, err, interactive)) {
      run(command.get(), Arrays.copyOfRange(args, 1, args.length), terminal);
      return 0;
    } catch (ParameterException e) {
      err.println("Error: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See: localsparse " + first + " --help");
      return BAD_INPUT;
    } catch (InvalidPathException e) {
      err.println(
          "Error: the path "
              + e.getInput()
              + " cannot be used. If it has accents, run with a"
              + " UTF-8 locale, such as LC_ALL=C.UTF-8.");
      return BAD_INPUT;
    } catch (RuntimeException | Error e) {
      Throwable failure = Failures.unwrap(e);
      err.println(
          failure instanceof CancellationException
              ? "Cancelled."
              : "Error: " + Failures.explain(e));
      return failure instanceof BadInputException ? BAD_INPUT : FAILED;
    }
  }

  private void run(LocalSparseCommand command, String[] args, Terminal terminal) {
    CommandLine parser = Flags.parser(command);
    ParseResult parsed = parser.parseArgs(Flags.spellOut(command, args));
    if (parsed.isUsageHelpRequested()) {
      parser.usage(out);
      return;
    }
    for (Option option : command.options()) {
      OptionSpec flag = parsed.matchedOption(option.key());
      if (flag != null) {
        option.set(flag.<String>getValue());
      }
    }
    if (!command.option("output").get().isChanged()) {
      throw new BadInputException("--output is missing: name a folder to save into.");
    }
    if (command instanceof ReconstructionCommand) {
      List<String> inputs = parsed.matchedPositional(0).getValue();
      List<Path> paths = inputs.stream().map(Paths::get).collect(Collectors.toList());
      ((ReconstructionCommand) command).setInputs(paths);
    }
    command.run(terminal);
  }
}
