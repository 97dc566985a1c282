package localsparse.view;

import java.util.List;

/** A table of the maps' statistics over regions. */
public final class Statistics {
  private Statistics() {}

  /** One row for each label that occurs, and one for all of them. */
  public static Statistics perLabel(FinishedRun run) {
    throw new UnsupportedOperationException();
  }

  /** The column headings. */
  public List<String> header() {
    throw new UnsupportedOperationException();
  }

  /** The rows. A cell is a String, an Integer or a Double. */
  public List<List<Object>> rows() {
    throw new UnsupportedOperationException();
  }
}
