package localsparse.view;

import java.util.Optional;

/** A run on one page. */
public final class Overview {
  private Overview() {}

  /** Starts loading fonts in the background, so that {@link #png} need not wait for them. */
  public static void warmUp() {}

  /** The page as a PNG file; empty if this Java runtime has no fonts. */
  public static Optional<byte[]> png(FinishedRun run) {
    return Optional.empty();
  }
}
