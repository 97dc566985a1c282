package localsparse.dictionary;

/** Curves that vary smoothly with one parameter, so that a fit can leave the grid of atoms. */
public interface CurveFamily {
  /** The curve at any value from the first atom's to the last's, in the units of the atoms. */
  double[] curve(double value);

  /** Whether ratios of the parameter matter (lifetimes, rates) rather than differences (onsets). */
  boolean isLogarithmic();
}
