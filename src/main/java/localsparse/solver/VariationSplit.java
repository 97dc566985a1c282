package localsparse.solver;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.operator.Neighbours;

/**
 * The splitting G = ∇U that carries δ TV(U), the isotropic total variation of each atom's image.
 *
 * <p>G = shrink(∇U + Q, δ/τ) and Q⁺ = Q + ∇U − G give Q⁺ = clip(∇U + Q, δ/τ) and ∇U − G = Q⁺ − Q,
 * so G is never stored.
 */
final class VariationSplit {
  /** τ, the penalty; 0 if there is no total variation. */
  final float penalty;

  private final Neighbours neighbours;
  private final float[][] u;
  private final float radius;
  private final float[][][] q;
  private final float[][] pull;
  private final Sweep sweep;
  private final Sweep.Body clip = this::clipChunk;

  VariationSplit(float[][] u, Neighbours neighbours, double tv, double penalty, Sweep sweep) {
    boolean active = tv > 0 && neighbours.axes() > 0;
    this.u = u;
    this.neighbours = neighbours;
    this.sweep = sweep;
    this.penalty = active ? (float) penalty : 0;
    radius = (float) (tv / penalty);
    q = new float[active ? u.length : 0][neighbours.axes()][u[0].length];
    pull = new float[q.length][u[0].length];
  }

  /** Updates G and Q, and returns ‖∇U − G‖². */
  double update() {
    return q.length == 0 ? 0 : sweep.run(clip)[0];
  }

  private void clipChunk(int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    int axes = neighbours.axes();
    float[][] z = scratch.rows(0, axes, length);
    float[][] old = scratch.rows(1, axes, length);
    float[] squares = scratch.zeroRows(2, 1, length)[0];
    float[] factor = scratch.floats(2, length);
    for (int j = 0; j < q.length; j++) {
      Arrays.fill(factor, 0, length, 0);
      for (int axis = 0; axis < axes; axis++) {
        neighbours.difference(u[j], axis, from, to, z[axis], scratch);
        System.arraycopy(q[j][axis], from, old[axis], 0, length);
        Floats.add(1, old[axis], z[axis], 0, length);
        Floats.addProduct(z[axis], z[axis], factor, 0, length);
      }
      toClipFactor(factor, radius, length);
      for (int axis = 0; axis < axes; axis++) {
        Floats.multiply(factor, z[axis], z[axis], 0, length);
        System.arraycopy(z[axis], 0, q[j][axis], from, length);
        Floats.add(-1, z[axis], old[axis], 0, length);
        Floats.addProduct(old[axis], old[axis], squares, 0, length);
      }
    }
    sums[0] = Floats.sum(squares, 0, length);
  }

  /** Turns |z|² into radius / max(|z|, radius). */
  private static void toClipFactor(float[] squares, float radius, int length) {
    for (int i = 0; i < length; i++) {
      float excess = (float) Math.sqrt(squares[i]) - radius;
      squares[i] = radius / (radius + 0.5f * (excess + Math.abs(excess)));
    }
  }

  /**
   * Adds τ∇ᵀQ to {@code force}, and τ∇ᵀ(∇U − G) to {@code strain}: two buffers for one chunk of one
   * atom. To be called once for each after every update.
   */
  void addPull(int atom, int from, int to, float[] force, float[] strain, Scratch scratch) {
    if (q.length == 0) {
      return;
    }
    int length = to - from;
    float[] now = scratch.floats(2, length);
    Arrays.fill(now, 0, length, 0);
    for (int axis = 0; axis < neighbours.axes(); axis++) {
      neighbours.addTranspose(q[atom][axis], axis, from, to, now, scratch);
    }
    Floats.add(penalty, now, force, 0, length);
    Floats.add(penalty, now, strain, 0, length);
    Floats.add(-penalty, scratch.copy(0, pull[atom], from, length), strain, 0, length);
    System.arraycopy(now, 0, pull[atom], from, length);
  }
}
