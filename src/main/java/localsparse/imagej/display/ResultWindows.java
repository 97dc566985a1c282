package localsparse.imagej.display;

import localsparse.view.FinishedRun;

/** Opens the images of a run in ImageJ. */
public final class ResultWindows {
  private ResultWindows() {}

  /** Opens windows called {@code title-name}, and leaves the main map active. */
  public static void show(FinishedRun run) {
    throw new UnsupportedOperationException();
  }
}
