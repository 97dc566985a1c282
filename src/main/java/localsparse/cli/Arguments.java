package localsparse.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import localsparse.BadInputException;
import localsparse.command.LocalSparseCommand;
import localsparse.command.Option;
import localsparse.command.ReconstructionCommand;

/**
 * The words after a command's name:
 *
 * <pre>stack  --key=value  --key value  --flag  -- -stack</pre>
 *
 * <p>The keys parse their own values. Loading picocli's parser for the rest would add a tenth to a
 * short run.
 */
final class Arguments {
  private static final String END_OF_FLAGS = "--";

  /** More words than a switch accepts, so that "no" is refused and not taken for a stack. */
  private static final List<String> TRUTHS =
      Arrays.asList("true", "false", "1", "0", "yes", "no", "on", "off");

  private final LocalSparseCommand command;
  private final Deque<String> words;
  private final Set<String> given = new HashSet<>();

  private Arguments(LocalSparseCommand command, List<String> words) {
    this.command = command;
    this.words = new ArrayDeque<>(words);
  }

  static boolean askForHelp(List<String> words) {
    List<String> flags =
        words.contains(END_OF_FLAGS) ? words.subList(0, words.indexOf(END_OF_FLAGS)) : words;
    return flags.contains("--help") || flags.contains("-h");
  }

  /** Whether the shell offers a key. It names the inputs without one. */
  static boolean isFlag(Option option) {
    return !option.key().equals("input");
  }

  /** Sets the command's keys and inputs. */
  static void apply(List<String> words, LocalSparseCommand command) {
    new Arguments(command, words).readAll();
  }

  private void readAll() {
    List<Path> stacks = new ArrayList<>();
    boolean flagsEnded = false;
    while (!words.isEmpty()) {
      String word = words.remove();
      if (flagsEnded || !looksLikeFlag(word)) {
        stacks.add(Paths.get(word));
      } else if (word.equals(END_OF_FLAGS)) {
        flagsEnded = true;
      } else {
        readFlag(word);
      }
    }
    if (command instanceof ReconstructionCommand) {
      if (stacks.isEmpty()) {
        throw refusal("STACK is missing: name a file, or a folder of stacks.");
      }
      ((ReconstructionCommand) command).setInputs(stacks);
    } else if (!stacks.isEmpty()) {
      throw refusal(command.subcommand() + " reads no stack; remove \"" + stacks.get(0) + "\".");
    }
    if (!given.contains("output")) {
      throw refusal("--output is missing: name a folder to save into.");
    }
  }

  private static boolean looksLikeFlag(String word) {
    return word.startsWith("--")
        || (word.length() > 1 && word.charAt(0) == '-' && Character.isLetter(word.charAt(1)));
  }

  private void readFlag(String word) {
    int equals = word.indexOf('=');
    Option option = option(equals < 0 ? word : word.substring(0, equals));
    if (!given.add(option.key())) {
      throw refusal("--" + option.key() + " is given twice; keep one.");
    }
    option.set(equals < 0 ? nextValue(option) : word.substring(equals + 1));
  }

  private Option option(String flag) {
    Optional<Option> known =
        flag.startsWith("--") ? command.option(flag.substring(2)) : Optional.empty();
    return known.filter(Arguments::isFlag).orElseThrow(() -> unknown(flag));
  }

  private BadInputException unknown(String flag) {
    String key = flag.replaceFirst("^-+", "");
    StringJoiner alike = new StringJoiner(" or --", " Did you mean --", "?").setEmptyValue("");
    for (Option option : command.options()) {
      if (isFlag(option) && option.key().regionMatches(true, 0, key, 0, 2)) {
        alike.add(option.key());
      }
    }
    return refusal("There is no flag " + flag + "." + alike);
  }

  /** A bare switch does not swallow the stack that follows it. */
  private String nextValue(Option option) {
    String next = words.peek();
    if (option.kind() == Option.Kind.FLAG) {
      return next != null && TRUTHS.contains(next.toLowerCase(Locale.ROOT))
          ? words.remove()
          : "true";
    }
    if (next == null || next.startsWith("--")) {
      throw refusal("--" + option.key() + " has no value; give one, or leave the flag out.");
    }
    return words.remove();
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(cause + "\nSee: localsparse " + command.subcommand() + " --help");
  }
}
