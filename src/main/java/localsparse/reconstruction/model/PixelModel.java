package localsparse.reconstruction.model;

import java.io.Serializable;
import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.reconstruction.basis.Composition;

/**
 * The curve of a pixel as a function of a few numbers. Each number has an image, a <em>field</em>;
 * {@code x} is indexed by field and pixel. A field is either an amplitude, which scales with the
 * brightness, or a shape, which does not. The amplitudes of the extras come last.
 */
public interface PixelModel extends Serializable {
  /** The number of fields. */
  int fields();

  /** Whether a field is a shape, and no amplitude. */
  boolean isShape(int field);

  /** The least value of a field. */
  float lower(int field);

  /** The largest value of a field. */
  float upper(int field);

  /**
   * Writes the curves of a chunk of pixels, by channel; a model of one curve may be given fewer.
   */
  void curves(float[][] x, float[][] curves, int from, int to);

  /** gradient = Jᵀ force on a chunk, J being the derivative of the curve by the fields. */
  void pullBack(float[][] x, float[][] force, float[][] gradient, int from, int to);

  /**
   * Writes one channel of J on a chunk, by field. It spoils {@code spare}, a plane for each
   * channel.
   */
  default void jacobianRow(
      float[][] x, int channel, float[][] spare, float[][] row, int from, int to) {
    for (int c = 0; c < spare.length; c++) {
      Arrays.fill(spare[c], from, to, c == channel ? 1 : 0);
    }
    pullBack(x, spare, row, from, to);
  }

  /** Writes J of one pixel, by field and channel. */
  void jacobian(float[][] x, int pixel, double[][] jacobian);

  /**
   * Writes, by field and channel, the directions along which a fit of one pixel leaves no residual.
   * For least squares they are those of J.
   */
  default void tests(float[][] x, int pixel, double[][] directions) {
    jacobian(x, pixel, directions);
  }

  /**
   * Writes the same on a chunk, by field, channel and pixel, each in proportion to the pixel's
   * first field. It spoils {@code spare}, a plane for each channel.
   */
  default void tests(float[][] x, float[][] spare, float[][][] tests, int from, int to) {
    float[][] row = new float[x.length][];
    for (int c = 0; c < spare.length; c++) {
      for (int f = 0; f < row.length; f++) {
        row[f] = tests[f][c];
      }
      jacobianRow(x, c, spare, row, from, to);
      for (int f = 0; f < row.length; f++) {
        if (!isShape(f)) {
          Floats.multiply(x[0], row[f], row[f], from, to);
        }
      }
    }
  }

  /** Whether {@link #tests} differ from J. They are then orthonormal. */
  default boolean hasOwnTests() {
    return false;
  }

  /** Sets one pixel from amplitudes of the basis's columns. */
  void set(float[][] x, int pixel, double[] amplitudes);

  /** Writes one atom's coefficient, in units of the noise, into an array of zeros. */
  void coefficients(float[][] x, int atom, float[] into);

  /** Reads one pixel. */
  void describe(float[][] x, int pixel, Composition into);
}
