package localsparse.solver;

import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;

/** The splitting U = D that both solvers share: D carries the bound and β, and P is its dual. */
final class BoundSplit {
  final float[][] d;
  final float[][] p;
  private final float[][] u;
  private final RowProjection projection;
  private final Sweep sweep;
  private final Sweep.Body step = this::updateChunk;

  /** ‖U − D‖², ‖D − D_old‖², max(‖U‖, ‖D‖) and ‖P‖ after the last update. */
  double squaredGap;

  double squaredMove;
  double primalNorm;
  double dualNorm;

  BoundSplit(float[][] u, Prior prior, Sweep sweep) {
    this.u = u;
    this.sweep = sweep;
    d = new float[u.length][u[0].length];
    p = new float[u.length][u[0].length];
    projection = new RowProjection(prior);
  }

  /** D = projection of U + P − β/λ, then P += U − D. */
  void update(float lambda) {
    projection.prepare(u, p, lambda, sweep);
    double[] sums = sweep.run(step);
    squaredGap = sums[0];
    squaredMove = sums[1];
    primalNorm = Math.sqrt(Math.max(sums[2], sums[3]));
    dualNorm = Math.sqrt(sums[4]);
  }

  private void updateChunk(int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    float[][] v = scratch.rows(0, u.length, length);
    float[][] projected = scratch.rows(1, u.length, length);
    for (int j = 0; j < u.length; j++) {
      System.arraycopy(u[j], from, v[j], 0, length);
      Floats.add(1, scratch.copy(0, p[j], from, length), v[j], 0, length);
    }
    projection.project(v, projected, u.length, length, scratch);
    float[][] squares = scratch.zeroRows(2, 5, length);
    for (int j = 0; j < u.length; j++) {
      float[] gap = scratch.copy(0, u[j], from, length);
      float[] move = scratch.copy(1, d[j], from, length);
      float[] dual = scratch.copy(2, p[j], from, length);
      Floats.addProduct(gap, gap, squares[2], 0, length);
      Floats.add(-1, projected[j], gap, 0, length);
      Floats.add(-1, projected[j], move, 0, length);
      Floats.add(1, gap, dual, 0, length);
      Floats.addProduct(gap, gap, squares[0], 0, length);
      Floats.addProduct(move, move, squares[1], 0, length);
      Floats.addProduct(projected[j], projected[j], squares[3], 0, length);
      Floats.addProduct(dual, dual, squares[4], 0, length);
      System.arraycopy(projected[j], 0, d[j], from, length);
      System.arraycopy(dual, 0, p[j], from, length);
    }
    for (int k = 0; k < 5; k++) {
      sums[k] = Floats.sum(squares[k], 0, length);
    }
  }

  /** Follows a change of the penalty. */
  void rescale(float factor) {
    AdaptivePenalty.rescale(p, factor);
    dualNorm *= factor;
  }
}
