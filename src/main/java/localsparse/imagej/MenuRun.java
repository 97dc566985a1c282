package localsparse.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import localsparse.BadInputException;
import localsparse.command.Commands;
import localsparse.command.Failures;
import localsparse.command.LocalSparseCommand;
import localsparse.command.Option;
import localsparse.command.ReconstructionCommand;

/** One use of a menu item: the keys come from the macro or else from a dialog, and are recorded. */
final class MenuRun {
  private final LocalSparseCommand command;
  private final ImagePlus image = WindowManager.getCurrentImage();

  private MenuRun(LocalSparseCommand command) {
    this.command = command;
  }

  static void run(String subcommand) {
    MenuRun run = new MenuRun(Commands.named(subcommand).get());
    String options = Macro.getOptions();
    try {
      if (options != null || GraphicsEnvironment.isHeadless()) {
        run.execute(MacroRecording.replay(run.command, options == null ? "" : options)).run();
      } else {
        run.converse();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      if (Failures.unwrap(e) instanceof CancellationException) {
        IJ.showStatus("LocalSparse: cancelled");
        if (IJ.macroRunning()) {
          // Macro.abort alone stops no macro that was started with -batch.
          Interpreter.abort();
        }
        Macro.abort();
      } else {
        IJ.error(run.command.menuLabel().replace("...", ""), ImageJHost.wrap(Failures.explain(e)));
      }
    }
  }

  /** A refusal leads back to the dialog, with all that was typed still there. */
  private void converse() {
    // The line is recorded here, and only after a run that worked.
    Recorder.disableCommandRecording();
    if (command instanceof ReconstructionCommand && image == null) {
      throw new BadInputException("There is no stack. Open one first.");
    }
    try (CommandDialog dialog = CommandDialog.create(command, image)) {
      while (true) {
        Map<String, String> keys = dialog.ask().orElseThrow(CancellationException::new);
        if (command instanceof ReconstructionCommand && image.getProcessor() == null) {
          throw new BadInputException("The stack was closed. Open it again.");
        }
        try {
          IJ.resetEscape();
          Runnable showResults = execute(keys);
          MacroRecording.record(command, keys);
          MacroRecording.without(showResults);
          return;
        } catch (BadInputException refusal) {
          dialog.showRefusal(refusal.getMessage());
        }
      }
    }
  }

  /** Runs the command, and returns what opens its results. */
  private Runnable execute(Map<String, String> keys) {
    LocalSparseCommand ready = configure(command, keys, image);
    try (ImageJHost host = new ImageJHost()) {
      ready.run(host);
      return host::openResults;
    }
  }

  /** A fresh command of the same kind, with these keys and this image. */
  static LocalSparseCommand configure(
      LocalSparseCommand kind, Map<String, String> keys, ImagePlus image) {
    LocalSparseCommand command = kind.fresh();
    keys.forEach(
        (key, value) -> command.option(key).orElseThrow(() -> unknown(key, command)).set(value));
    if (command instanceof ReconstructionCommand) {
      ((ReconstructionCommand) command).setImage(image);
    }
    return command;
  }

  private static BadInputException unknown(String key, LocalSparseCommand command) {
    return new BadInputException(
        "There is no key \""
            + key
            + "\". (A value with spaces goes in [brackets].) The keys are: "
            + command.options().stream().map(Option::key).sorted().collect(Collectors.joining(", "))
            + ".");
  }
}
