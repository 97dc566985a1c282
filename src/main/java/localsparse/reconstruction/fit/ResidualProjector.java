package localsparse.reconstruction.fit;

import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Sweep;
import localsparse.operator.Operator;
import localsparse.reconstruction.model.PixelModel;

/**
 * For each pixel of the data, the directions in which its curve moves when a field changes evenly
 * around it. The refit of one curve per pixel counts only the residual along them.
 *
 * <p>The rest is misfit that no even change can mend, such as the second lifetime of a real cell.
 * Under a blur the refit could mend it by a checkerboard of short and long lifetimes, which fits
 * well, predicts well, and is false.
 */
final class ResidualProjector {
  /**
   * Lets dark pixels give a direction to data that no brighter pixel reaches. By trial (1%;
   * gradients 4%).
   */
  private static final float LEAST_AMPLITUDE = 0.01f;

  /** Orthonormal in each pixel; by field, channel and pixel. */
  private final float[][][] directions;

  /** The same by channel, field and pixel. */
  private final float[][][] byChannel;

  /** For the work on a chunk: a plane for each field, and at least two. */
  private final float[][] along;

  /** A projector for data of this size, still without directions. */
  ResidualProjector(int fields, int channels, int size) {
    directions = new float[fields][channels][size];
    byChannel = new float[channels][fields][];
    for (int f = 0; f < fields; f++) {
      for (int c = 0; c < channels; c++) {
        byChannel[c][f] = directions[f][c];
      }
    }
    along = new float[Math.max(2, fields)][size];
  }

  /** Takes the directions at x. It spoils {@code spare}, an image for each channel. */
  void takeAt(
      PixelModel model, float[][] x, float[][] spare, Operator operator, Sweep image, Sweep data) {
    float[][] lit = x.clone();
    lit[0] = Indices.floats(x[0].length, i -> Math.abs(x[0][i]) + LEAST_AMPLITUDE);
    boolean inPlace = operator.dataGrid().size() == lit[0].length;
    float[][][] tests = inPlace ? directions : new float[x.length][spare.length][lit[0].length];
    image.run((from, to, scratch, sums) -> model.tests(lit, spare, tests, from, to));
    for (int f = 0; f < x.length; f++) {
      for (int c = 0; c < spare.length; c++) {
        System.arraycopy(tests[f][c], 0, spare[c], 0, spare[c].length);
      }
      operator.apply(spare, directions[f]);
    }
    data.run((from, to, scratch, sums) -> orthonormalise(from, to));
  }

  /** Gram–Schmidt in all pixels of a chunk at once. */
  private void orthonormalise(int from, int to) {
    int channels = byChannel.length;
    float[] factors = along[0];
    for (int f = 0; f < directions.length; f++) {
      float[][] vector = directions[f];
      float[] before = Floats.dots(vector, vector, channels, along[1], from, to);
      for (int g = 0; g < f; g++) {
        Floats.dots(directions[g], vector, channels, factors, from, to);
        Floats.scale(-1, factors, factors, from, to);
        for (int c = 0; c < channels; c++) {
          Floats.addProduct(directions[g][c], factors, vector[c], from, to);
        }
      }
      toUnitFactors(Floats.dots(vector, vector, channels, factors, from, to), before, from, to);
      for (float[] plane : vector) {
        Floats.multiply(factors, plane, plane, from, to);
      }
    }
  }

  /** Turns squared norms into inverse norms, or into 0 where only rounding is left of a vector. */
  private static void toUnitFactors(float[] squares, float[] before, int from, int to) {
    for (int i = from; i < to; i++) {
      squares[i] = squares[i] > 1e-8f * before[i] ? 1 / (float) Math.sqrt(squares[i]) : 0;
    }
  }

  /** Replaces a chunk of a residual by its projection on the directions. */
  void project(float[][] residual, int from, int to) {
    for (int f = 0; f < directions.length; f++) {
      Floats.dots(directions[f], residual, residual.length, along[f], from, to);
    }
    for (int c = 0; c < residual.length; c++) {
      Floats.dots(byChannel[c], along, directions.length, residual[c], from, to);
    }
  }
}
