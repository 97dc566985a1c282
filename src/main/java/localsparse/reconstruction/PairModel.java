package localsparse.reconstruction;

/** s = (1 − f) b(θ₁) + f b(θ₂): two curves of a family. The shapes are θ₁, θ₂ and f. */
final class PairModel extends ShapedModel {
  private static final long serialVersionUID = 1L;

  private final CurveTable table;
  private final int[] usualAtoms;

  /** Pixels with fewer than two atoms are completed from the two {@code usualAtoms}. */
  PairModel(Basis basis, CurveTable table, int[] usualAtoms) {
    super(basis, table.length, table.length, 1);
    this.table = table;
    this.usualAtoms = usualAtoms;
  }

  @Override
  void shapedCurves(float[][] x, float[][] curves, int from, int to) {
    float[] entries = table.entries;
    int channels = table.channels;
    for (int i = from; i < to; i++) {
      int node1 = table.node(x[1][i]);
      int node2 = table.node(x[2][i]);
      float beyond1 = x[1][i] * table.nodesPerUnit - node1;
      float beyond2 = x[2][i] * table.nodesPerUnit - node2;
      float second = x[0][i] * x[3][i];
      float first = x[0][i] - second;
      for (int c = 0; c < channels; c++) {
        int at1 = 2 * (node1 * channels + c);
        int at2 = 2 * (node2 * channels + c);
        curves[c][i] =
            first * (entries[at1] + beyond1 * entries[at1 + 1])
                + second * (entries[at2] + beyond2 * entries[at2 + 1]);
      }
    }
  }

  @Override
  void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    float[] entries = table.entries;
    int channels = table.channels;
    for (int i = from; i < to; i++) {
      gradient[0][i] = 0;
      gradient[3][i] = 0;
      for (int k = 1; k <= 2; k++) {
        int node = table.node(x[k][i]);
        float along = 0;
        float across = 0;
        for (int c = 0, at = 2 * node * channels; c < channels; c++, at += 2) {
          along += force[c][i] * entries[at];
          across += force[c][i] * entries[at + 1];
        }
        along += (x[k][i] * table.nodesPerUnit - node) * across;
        float share = k == 1 ? 1 - x[3][i] : x[3][i];
        gradient[0][i] += share * along;
        gradient[k][i] = x[0][i] * share * table.nodesPerUnit * across;
        gradient[3][i] += (2 * k - 3) * x[0][i] * along;
      }
    }
  }

  @Override
  void shapedJacobian(float[][] x, int pixel, double[][] jacobian) {
    for (int k = 1; k <= 2; k++) {
      int node = table.node(x[k][pixel]);
      float beyond = x[k][pixel] * table.nodesPerUnit - node;
      float share = k == 1 ? 1 - x[3][pixel] : x[3][pixel];
      for (int c = 0, at = 2 * node * table.channels; c < table.channels; c++, at += 2) {
        double curve = table.entries[at] + beyond * table.entries[at + 1];
        jacobian[k][c] = x[0][pixel] * share * table.nodesPerUnit * table.entries[at + 1];
        jacobian[0][c] = share * curve + (k == 1 ? 0 : jacobian[0][c]);
        jacobian[3][c] = k == 1 ? -x[0][pixel] * curve : jacobian[3][c] + x[0][pixel] * curve;
      }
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
  boolean mayHold(float[][] x, int pixel, int atom) {
    return table.isNear(x[1][pixel], atom) || table.isNear(x[2][pixel], atom);
  }

  @Override
  void describeShaped(float[][] x, int pixel, Composition into) {
    int first = x[1][pixel] <= x[2][pixel] ? 1 : 2;
    double share = first == 1 ? 1 - x[3][pixel] : x[3][pixel];
    into.add(table, x[first][pixel], x[0][pixel] * share);
    into.add(table, x[3 - first][pixel], x[0][pixel] * (1 - share));
  }
}
