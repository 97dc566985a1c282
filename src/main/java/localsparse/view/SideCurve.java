package localsparse.view;

/** A curve to draw beside the data, scaled to their peak: a response, input or reference curve. */
public final class SideCurve {
  private final String name;
  private final double[] positions;
  private final double[] values;

  /**
   * The positions are in the unit of the {@link FrameAxis}, and need not be those of the frames.
   */
  public SideCurve(String name, double[] positions, double[] values) {
    if (positions.length != values.length) {
      throw new IllegalArgumentException(
          name + " has " + positions.length + " positions and " + values.length + " values.");
    }
    this.name = name;
    this.positions = positions.clone();
    this.values = values.clone();
  }

  String name() {
    return name;
  }

  double[] positions() {
    return positions.clone();
  }

  double[] values() {
    return values.clone();
  }
}
