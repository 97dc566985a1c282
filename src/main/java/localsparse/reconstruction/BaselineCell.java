package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;

/**
 * The mean curve of a small block of pixels, explained by the baseline and as few components as its
 * noise allows: none, one or two curves of the family, or the atoms if there is no family.
 *
 * <p>Whatever the components leave out is taken for baseline, in every block alike, so the bias
 * does not average away. Hence a component costs little, and a single curve may also bend as a
 * narrow spread of lifetimes does.
 */
final class BaselineCell {
  /** The gain in χ² that the first and the second component must bring. */
  private static final double FIRST_COST = 9;

  private static final double SECOND_COST = 2;

  /** The inverse variance of a channel of the mean curve. */
  final double precision;

  final double brightness;
  private final double[] curve;

  /** What the last {@link #explain} left, and the directions in which its components can move. */
  private double[] residual;

  private final List<double[]> freedoms = new ArrayList<>();

  BaselineCell(double[] curve, double precision, double brightness) {
    this.curve = curve;
    this.precision = precision;
    this.brightness = brightness;
  }

  /**
   * Fits the curve less {@code level} times the baseline, and returns χ² plus the components' cost.
   */
  double explain(
      double level, double[] baseline, Basis basis, Selector selector, CurveTable table) {
    double[] rest = curve.clone();
    Doubles.add(-level, baseline, rest);
    residual = rest;
    freedoms.clear();
    double best = precision * Doubles.dot(rest, rest);
    for (int count = 1; count <= (table == null ? 1 : 2); count++) {
      double price = FIRST_COST + (count - 1) * SECOND_COST;
      if (best <= price) {
        break;
      }
      double[] amplitudes = selector.select(rest, basis.allAtoms(), table == null ? 0 : count);
      List<double[]> directions = freedoms(amplitudes, rest, basis, table);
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
   * An orthonormal basis of the chosen curves, off the grid, and of the ways in which they move.
   */
  private static List<double[]> freedoms(
      double[] amplitudes, double[] target, Basis basis, CurveTable table) {
    int[] atoms = IntStream.range(0, amplitudes.length).filter(j -> amplitudes[j] != 0).toArray();
    double[][] vectors =
        Arrays.stream(atoms).mapToObj(j -> basis.columns[j]).toArray(double[][]::new);
    if (table != null && atoms.length > 0) {
      PixelModel model =
          atoms.length == 1
              ? new SingleModel(basis, table, atoms[0], null)
              : new PairModel(basis, table, atoms);
      float[][] x = new float[model.fields()][1];
      model.set(x, 0, amplitudes);
      new PixelFit(model, target.length).polish(x, 0, target);
      double[][] jacobian = new double[x.length][target.length];
      model.jacobian(x, 0, jacobian);
      vectors =
          IntStream.range(0, x.length)
              .filter(f -> !model.isShape(f) || (x[f][0] > 0 && x[f][0] < model.upper(f)))
              .mapToObj(f -> jacobian[f])
              .toArray(double[][]::new);
      if (atoms.length == 1) {
        vectors = Arrays.copyOf(vectors, vectors.length + 1);
        vectors[vectors.length - 1] = table.bend(x[1][0], target.length);
      }
    }
    List<double[]> directions = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] fresh = Span.without(directions, Doubles.unit(vector));
      if (Doubles.norm(fresh) > 1e-5) {
        directions.add(Doubles.unit(fresh));
      }
    }
    return directions;
  }

  /** Half the slope of χ² against the level, downhill, and half its curvature, at the last fit. */
  double[] pull(double[] baseline) {
    double[] distinct = Span.without(freedoms, baseline);
    return new double[] {
      precision * Doubles.dot(distinct, residual), precision * Doubles.dot(distinct, distinct)
    };
  }
}
