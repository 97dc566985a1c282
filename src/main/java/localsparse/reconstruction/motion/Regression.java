package localsparse.reconstruction.motion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;

/** Linear least squares on a few long columns, which may be empty or alike. */
final class Regression {
  /** The share that is added to the diagonal: above rounding, and far below any noise. */
  private static final double RIDGE = 1e-9;

  private final double[][] columns;
  private final double[][] factor;

  private Regression(double[][] columns, double[][] factor) {
    this.columns = columns;
    this.factor = factor;
  }

  static Regression on(double[][] columns) {
    double[][] gram = Doubles.gram(columns);
    for (int k = 0; k < gram.length; k++) {
      gram[k][k] = gram[k][k] > 0 ? gram[k][k] * (1 + RIDGE) : 1;
    }
    Doubles.factor(gram, gram.length);
    return new Regression(columns, gram);
  }

  double[] coefficients(double[] values) {
    return solved(Doubles.times(columns, values));
  }

  /** The sum of squares of the fit of some values. */
  double explained(double[] values) {
    double[] scores = Doubles.times(columns, values);
    return Doubles.dot(scores, solved(scores.clone()));
  }

  /** For each group of rows, what its residuals add to the coefficients. */
  List<double[]> influences(double[] values, int[] groups) {
    double[] coefficients = coefficients(values);
    double[] residuals = Arrays.copyOf(values, values.length);
    for (int k = 0; k < columns.length; k++) {
      Doubles.add(-coefficients[k], columns[k], residuals);
    }
    double[][] scores = new double[columns.length][Indices.max(groups) + 1];
    for (int k = 0; k < columns.length; k++) {
      addByGroup(columns[k], residuals, groups, scores[k]);
    }
    return Arrays.stream(Doubles.transposed(scores))
        .filter(score -> Doubles.norm(score) > 0)
        .map(this::solved)
        .collect(Collectors.toList());
  }

  private static void addByGroup(double[] column, double[] residuals, int[] groups, double[] sums) {
    for (int row = 0; row < groups.length; row++) {
      sums[groups[row]] += column[row] * residuals[row];
    }
  }

  private double[] solved(double[] scores) {
    Doubles.solve(factor, scores.length, scores);
    return scores;
  }
}
