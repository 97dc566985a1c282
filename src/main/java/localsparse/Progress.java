package localsparse;

import java.util.concurrent.CancellationException;

/** Follows a run and can stop it. */
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE = new Progress() {};

  /** The run is in the named stage, and {@code fraction} (0 to 1) of all its work is done. */
  default void update(String stage, double fraction) {}

  /** A fact worth keeping in the log, such as a value chosen from the data. */
  default void log(String line) {}

  /** Polled many times a second, from any thread. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancellationException} once the run is cancelled. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled");
    }
  }
}
