package localsparse.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import localsparse.command.Host;

/**
 * Logs to standard output and warns on standard error, under a progress line if someone watches.
 */
final class Terminal implements Host, AutoCloseable {
  private static final int BAR = 24;
  private static final int LINE = 79;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private String shown = "";

  Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Whether the process writes to a terminal rather than to a file or pipe. */
  @SuppressWarnings("SystemConsoleNull") // Both conventions are handled.
  static boolean isAttached() {
    Console console = System.console();
    try {
      // Java 22 to 24 have a console even when redirected, and this method to tell.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  @Override
  public synchronized void update(String stage, double fraction) {
    if (!interactive) {
      return;
    }
    StringBuilder bar = new StringBuilder();
    for (int i = 0; i < BAR; i++) {
      bar.append(i < fraction * BAR ? '#' : '.');
    }
    String line = String.format(Locale.ROOT, "[%s] %3d%% %s", bar, (int) (100 * fraction), stage);
    draw(line.substring(0, Math.min(line.length(), LINE)));
  }

  private void draw(String line) {
    if (!line.equals(shown)) {
      err.print(String.format(Locale.ROOT, "\r%" + LINE + "s\r%s", "", line));
      err.flush();
      shown = line;
    }
  }

  private synchronized void print(PrintStream stream, String line) {
    String progress = shown;
    draw("");
    stream.println(line);
    draw(progress);
  }

  @Override
  public void log(String line) {
    print(out, line);
  }

  @Override
  public void warn(String sentence) {
    print(err, "Warning: " + sentence);
  }

  @Override
  public synchronized void close() {
    draw("");
  }
}
