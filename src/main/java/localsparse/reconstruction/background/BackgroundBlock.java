package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.reconstruction.basis.Span;

/**
 * The mean curve of a small block of pixels, explained by the background and as few components as
 * its noise allows: none, one or two curves of the family, or the atoms if there is no family.
 *
 * <p>Whatever the components leave out is taken for background, in every block alike, so the bias
 * does not average away. Hence a component costs little, and a single curve may also bend as a
 * narrow spread of lifetimes does.
 */
final class BackgroundBlock {
  /** The gain in χ² that the first and the second component must bring. */
  private static final double FIRST_COST = 9;

  private static final double SECOND_COST = 2;

  private final double[] curve;

  /** What a level of 1 of each term adds to the curve. */
  private final double[][] perLevel;

  /** The inverse variance of a channel of the curve. */
  private final double precision;

  /** What the last {@link #explain} left, and the directions in which its components can move. */
  private double[] residual;

  private final List<double[]> freedoms = new ArrayList<>();

  /** The levels of the last {@link #explain}, and what it returned. */
  private double[] explained;

  private double best;

  BackgroundBlock(double[] curve, double[][] perLevel, double precision) {
    this.curve = curve;
    this.perLevel = perLevel;
    this.precision = precision;
  }

  /**
   * Fits the curve less the background at these levels, and returns χ² plus the components' cost.
   */
  double explain(double[] levels, ComponentFit components) {
    if (Arrays.equals(levels, explained)) {
      return best;
    }
    explained = levels.clone();

    double[] rest = curve.clone();
    for (int k = 0; k < levels.length; k++) {
      Doubles.add(-levels[k], perLevel[k], rest);
    }
    residual = rest;
    freedoms.clear();
    best = precision * Doubles.dot(rest, rest);
    for (int count = 1; count <= components.most(); count++) {
      double price = FIRST_COST + (count - 1) * SECOND_COST;
      if (best <= price) {
        break;
      }
      List<double[]> directions = components.freedoms(rest, count, precision);
      double[] left = Span.without(directions, rest);
      double cost = precision * Doubles.dot(left, left) + price;
      if (cost < best) {
        best = cost;
        residual = left;
        freedoms.clear();
        freedoms.addAll(directions);
      }
    }
    return best;
  }

  /**
   * Adds half the slope of χ² against the levels, downhill, and half its curvature, at the last
   * fit.
   */
  void addPull(double[] scores, double[][] normal) {
    double[][] distinct = new double[perLevel.length][];
    Arrays.setAll(distinct, k -> Span.without(freedoms, perLevel[k]));
    Doubles.add(precision, Doubles.times(distinct, residual), scores);
    for (int k = 0; k < distinct.length; k++) {
      Doubles.add(precision, Doubles.times(distinct, distinct[k]), normal[k]);
    }
  }
}
