package localsparse.reconstruction.model;

import java.util.function.IntPredicate;
import localsparse.compute.Doubles;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;

/**
 * s = (1 − f) b₁ + f b₂: a dictionary of two atoms. The shape is f‖b₂ − b₁‖, the distance from the
 * first atom, as in a {@link CurveTable}.
 */
public final class FixedPairModel extends ShapedModel {
  private static final long serialVersionUID = 1L;

  private final double[] first;
  private final double[] direction;

  /** The model of a dictionary's two atoms. */
  public FixedPairModel(CompressedDictionary basis) {
    super(basis, (float) Doubles.norm(difference(basis)));
    first = basis.columns[0];
    direction = Doubles.unit(difference(basis));
  }

  private static double[] difference(CompressedDictionary basis) {
    double[] difference = basis.columns[1].clone();
    Doubles.add(-1, basis.columns[0], difference);
    return difference;
  }

  @Override
  void addShaped(float[][] x, float[][] curves, int from, int to) {
    for (int c = 0; c < first.length; c++) {
      for (int i = from; i < to; i++) {
        curves[c][i] += (float) (x[0][i] * (first[c] + x[1][i] * direction[c]));
      }
    }
  }

  @Override
  void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    for (int i = from; i < to; i++) {
      double along = 0;
      double across = 0;
      for (int c = 0; c < first.length; c++) {
        along += force[c][i] * first[c];
        across += force[c][i] * direction[c];
      }
      gradient[0][i] = (float) (along + x[1][i] * across);
      gradient[1][i] = (float) (x[0][i] * across);
    }
  }

  @Override
  void shapedJacobian(float[][] x, int pixel, double[][] jacobian) {
    for (int c = 0; c < first.length; c++) {
      jacobian[0][c] = first[c] + x[1][pixel] * direction[c];
      jacobian[1][c] = x[0][pixel] * direction[c];
    }
  }

  @Override
  void setShaped(float[][] x, int pixel, double[] amplitudes) {
    double total = amplitudes[0] + amplitudes[1];
    x[0][pixel] = (float) total;
    x[1][pixel] = upper(1) * (total == 0 ? 0.5f : (float) (amplitudes[1] / total));
  }

  @Override
  IntPredicate mayHold(float[][] x, int atom) {
    return pixel -> true;
  }

  @Override
  void describeShaped(float[][] x, int pixel, Composition into) {
    double share = x[1][pixel] / upper(1);
    into.add(0, x[0][pixel] * (1 - share));
    into.add(1, x[0][pixel] * share);
  }
}
