package localsparse.reconstruction;

/** s = b(θ): one curve of a family. */
final class SingleModel extends ShapedModel {
  private static final long serialVersionUID = 1L;

  private final CurveTable table;
  private final int usualAtom;
  private final PoissonScores scores;

  /** Pixels without an atom start at {@code usualAtom}. Without {@code scores}, least squares. */
  SingleModel(Basis basis, CurveTable table, int usualAtom, PoissonScores scores) {
    super(basis, table.length);
    this.table = table;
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
      System.arraycopy(own[f], 0, directions[f], 0, table.channels);
    }
  }

  @Override
  void shapedCurves(float[][] x, float[][] curves, int from, int to) {
    float[] entries = table.entries;
    int channels = table.channels;
    for (int i = from; i < to; i++) {
      int node = table.node(x[1][i]);
      float amplitude = x[0][i];
      float beyond = amplitude * (x[1][i] * table.nodesPerUnit - node);
      for (int c = 0, at = 2 * node * channels; c < channels; c++, at += 2) {
        curves[c][i] = amplitude * entries[at] + beyond * entries[at + 1];
      }
    }
  }

  @Override
  void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    float[] entries = table.entries;
    int channels = table.channels;
    for (int i = from; i < to; i++) {
      int node = table.node(x[1][i]);
      float along = 0;
      float across = 0;
      for (int c = 0, at = 2 * node * channels; c < channels; c++, at += 2) {
        along += force[c][i] * entries[at];
        across += force[c][i] * entries[at + 1];
      }
      gradient[0][i] = along + (x[1][i] * table.nodesPerUnit - node) * across;
      gradient[1][i] = x[0][i] * table.nodesPerUnit * across;
    }
  }

  @Override
  void shapedJacobian(float[][] x, int pixel, double[][] jacobian) {
    int node = table.node(x[1][pixel]);
    float beyond = x[1][pixel] * table.nodesPerUnit - node;
    for (int c = 0, at = 2 * node * table.channels; c < table.channels; c++, at += 2) {
      jacobian[0][c] = table.entries[at] + beyond * table.entries[at + 1];
      jacobian[1][c] = x[0][pixel] * table.nodesPerUnit * table.entries[at + 1];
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
  boolean mayHold(float[][] x, int pixel, int atom) {
    return table.isNear(x[1][pixel], atom);
  }

  @Override
  void describeShaped(float[][] x, int pixel, Composition into) {
    into.add(table, x[1][pixel], x[0][pixel]);
  }
}
