package localsparse.reconstruction.penalty;

import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.operator.Neighbours;

/**
 * Loosens the penalties on steps where the amplitudes have a clear edge. The edge then keeps its
 * height, and a weakly determined shape is not held to that of its surroundings.
 */
final class EdgeGuide {
  /**
   * A step in amplitude is clear if it exceeds both this many deviations and this share. By trial
   * (4%).
   */
  private static final float CLEAR_IN_NOISE = 3;

  /** By trial (3%; gradients 11%). */
  private static final float CLEAR_SHARE = 0.25f;

  /** The square of the factor on the penalties, by pixel; 1 until edges are followed. */
  final float[] squares;

  private final int[] amplitudes;
  private final Neighbours neighbours;
  private final float[] precision;

  EdgeGuide(int[] amplitudes, Neighbours neighbours, float[] precision) {
    this.amplitudes = amplitudes;
    this.neighbours = neighbours;
    this.precision = precision;
    squares = Floats.filled(precision.length, 1);
  }

  /** Takes the edges of x on a chunk. */
  void follow(float[][] x, int from, int to, Scratch scratch) {
    int length = to - from;
    float[] edge = scratch.zeroRows(1, 1, length)[0];
    float[] step = scratch.floats(2, length);
    for (int f : amplitudes) {
      for (int axis = 0; axis < neighbours.axes(); axis++) {
        neighbours.difference(x[f], axis, from, to, step, scratch);
        Floats.addProduct(step, step, edge, 0, length);
      }
    }
    float[] clear = Floats.filled(length, CLEAR_IN_NOISE * CLEAR_IN_NOISE);
    Floats.divide(clear, scratch.copy(0, precision, from, length), clear, 0, length);
    for (int f : amplitudes) {
      Floats.scale(CLEAR_SHARE, scratch.copy(0, x[f], from, length), step, 0, length);
      Floats.addProduct(step, step, clear, 0, length);
    }
    Floats.add(1, clear, edge, 0, length);
    Floats.divide(clear, edge, clear, 0, length);
    System.arraycopy(clear, 0, squares, from, length);
  }
}
