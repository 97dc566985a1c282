package localsparse.reconstruction.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import localsparse.compute.Floats;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.CurveTable;

/** s = (1 − f) b(θ₁) + f b(θ₂): two curves of a family. The shapes are θ₁, θ₂ and f. */
public final class TwoCurveModel extends ShapedModel {
  private static final long serialVersionUID = 1L;

  private final CurveTable table;
  private final int[] usualAtoms;

  /** Pixels with fewer than two atoms are completed from the two {@code usualAtoms}. */
  public TwoCurveModel(CompressedDictionary basis, int[] usualAtoms) {
    super(basis, basis.table.length, basis.table.length, 1);
    table = basis.table;
    this.usualAtoms = usualAtoms;
  }

  @Override
  void addShaped(float[][] x, float[][] curves, int from, int to) {
    float[] first = Arrays.copyOfRange(x[0], from, to);
    float[] second = Arrays.copyOfRange(x[3], from, to);
    Floats.multiply(first, second, second, 0, to - from);
    Floats.add(-1, second, first, 0, to - from);
    table.spline.addCurves(x[1], first, from, curves, from, to);
    table.spline.addCurves(x[2], second, from, curves, from, to);
  }

  @Override
  void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    table.spline.correlate(x[1], force, gradient[0], gradient[1], from, to);
    table.spline.correlate(x[2], force, gradient[3], gradient[2], from, to);
    for (int i = from; i < to; i++) {
      float share = x[3][i];
      float change = gradient[3][i] - gradient[0][i];
      gradient[0][i] += share * change;
      gradient[1][i] *= x[0][i] * (1 - share);
      gradient[2][i] *= x[0][i] * share;
      gradient[3][i] = x[0][i] * change;
    }
  }

  @Override
  void shapedJacobian(float[][] x, int pixel, double[][] jacobian) {
    table.spline.evaluate(x[1][pixel], jacobian[0], jacobian[1]);
    table.spline.evaluate(x[2][pixel], jacobian[3], jacobian[2]);
    double amplitude = x[0][pixel];
    double share = x[3][pixel];
    for (int c = 0; c < jacobian[0].length; c++) {
      double change = jacobian[3][c] - jacobian[0][c];
      jacobian[0][c] += share * change;
      jacobian[1][c] *= amplitude * (1 - share);
      jacobian[2][c] *= amplitude * share;
      jacobian[3][c] = amplitude * change;
    }
  }

  @Override
  void setShaped(float[][] x, int pixel, double[] amplitudes) {
    int first = -1;
    int second = -1;
    for (int j = 0; j < basis.atoms(); j++) {
      if (amplitudes[j] != 0) {
        first = first < 0 ? j : first;
        second = j;
      }
    }
    if (first == second) {
      boolean isSecond = 2 * first > usualAtoms[0] + usualAtoms[1];
      first = isSecond || first < 0 ? usualAtoms[0] : first;
      second = isSecond ? second : usualAtoms[1];
    }
    double total = amplitudes[first] + amplitudes[second];
    x[0][pixel] = (float) total;
    x[1][pixel] = table.positionOf(first);
    x[2][pixel] = table.positionOf(second);
    x[3][pixel] = total == 0 ? 0.5f : (float) Math.max(0, Math.min(1, amplitudes[second] / total));
  }

  @Override
  IntPredicate mayHold(float[][] x, int atom) {
    return table.near(atom, x[1]).or(table.near(atom, x[2]));
  }

  @Override
  void describeShaped(float[][] x, int pixel, Composition into) {
    int first = x[1][pixel] <= x[2][pixel] ? 1 : 2;
    double share = first == 1 ? 1 - x[3][pixel] : x[3][pixel];
    into.add(table, x[first][pixel], x[0][pixel] * share);
    into.add(table, x[3 - first][pixel], x[0][pixel] * (1 - share));
  }
}
