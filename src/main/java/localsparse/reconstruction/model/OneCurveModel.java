package localsparse.reconstruction.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import localsparse.compute.Floats;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.CurveTable;

/** s = b(θ): one curve of a family. */
public final class OneCurveModel extends ShapedModel {
  private static final long serialVersionUID = 1L;

  private final CurveTable table;
  private final int usualAtom;
  private final PoissonScores scores;

  /** Pixels without an atom start at {@code usualAtom}. Without {@code scores}, least squares. */
  public OneCurveModel(CompressedDictionary basis, int usualAtom, PoissonScores scores) {
    super(basis, basis.table.length);
    table = basis.table;
    this.usualAtom = usualAtom;
    this.scores = scores;
  }

  @Override
  public boolean hasOwnTests() {
    return scores != null;
  }

  @Override
  public void tests(float[][] x, int pixel, double[][] directions) {
    if (scores == null) {
      jacobian(x, pixel, directions);
      return;
    }
    double[][] own = scores.of(table.nearestAtom(x[1][pixel]));
    for (int f = 0; f < own.length; f++) {
      System.arraycopy(own[f], 0, directions[f], 0, directions[f].length);
    }
  }

  @Override
  public void tests(float[][] x, float[][] spare, float[][][] tests, int from, int to) {
    if (scores == null) {
      super.tests(x, spare, tests, from, to);
      return;
    }
    int[] atoms = new int[to - from];
    for (int i = from; i < to; i++) {
      atoms[i - from] = table.nearestAtom(x[1][i]);
    }
    for (int f = 0; f < tests.length; f++) {
      for (int c = 0; c < spare.length; c++) {
        scores.write(atoms, f, c, tests[f][c], from);
        Floats.multiply(x[0], tests[f][c], tests[f][c], from, to);
      }
    }
  }

  @Override
  public void jacobianRow(
      float[][] x, int channel, float[][] spare, float[][] row, int from, int to) {
    table.spline.evaluate(x[1], channel, row[0], row[1], from, to);
    Floats.multiply(x[0], row[1], row[1], from, to);
    for (int e = 0; e < basis.extras(); e++) {
      Arrays.fill(row[2 + e], from, to, (float) basis.columns[basis.atoms() + e][channel]);
    }
  }

  @Override
  void addShaped(float[][] x, float[][] curves, int from, int to) {
    table.spline.addCurves(x[1], x[0], 0, curves, from, to);
  }

  @Override
  void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    table.spline.correlate(x[1], force, gradient[0], gradient[1], from, to);
    Floats.multiply(x[0], gradient[1], gradient[1], from, to);
  }

  @Override
  void shapedJacobian(float[][] x, int pixel, double[][] jacobian) {
    table.spline.evaluate(x[1][pixel], jacobian[0], jacobian[1]);
    for (int c = 0; c < jacobian[1].length; c++) {
      jacobian[1][c] *= x[0][pixel];
    }
  }

  @Override
  void setShaped(float[][] x, int pixel, double[] amplitudes) {
    int atom = usualAtom;
    for (int j = 0; j < basis.atoms(); j++) {
      atom = amplitudes[j] != 0 ? j : atom;
    }
    x[0][pixel] = (float) amplitudes[atom];
    x[1][pixel] = table.positionOf(atom);
  }

  @Override
  IntPredicate mayHold(float[][] x, int atom) {
    return table.near(atom, x[1]);
  }

  @Override
  void describeShaped(float[][] x, int pixel, Composition into) {
    into.add(table, x[1][pixel], x[0][pixel]);
  }
}
