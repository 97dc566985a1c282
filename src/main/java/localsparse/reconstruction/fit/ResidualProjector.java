package localsparse.reconstruction.fit;

import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Scratch;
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

  /** A projector for data of this size, still without directions. */
  ResidualProjector(int fields, int channels, int size) {
    directions = new float[fields][channels][size];
  }

  /** Takes the directions at x. It spoils {@code spare}, an image for each channel. */
  void takeAt(
      PixelModel model, float[][] x, float[][] spare, Operator operator, Sweep image, Sweep data) {
    float[][] lit = x.clone();
    lit[0] = Indices.floats(x[0].length, i -> Math.abs(x[0][i]) + LEAST_AMPLITUDE);
    boolean inPlace = operator.dataGrid().size() == lit[0].length;
    float[][][] tests = inPlace ? directions : new float[x.length][spare.length][lit[0].length];
    image.run((from, to, scratch, sums) -> writeTests(model, lit, tests, from, to));
    for (int f = 0; f < x.length; f++) {
      for (int c = 0; c < spare.length; c++) {
        System.arraycopy(tests[f][c], 0, spare[c], 0, spare[c].length);
      }
      operator.apply(spare, directions[f]);
    }
    data.run((from, to, scratch, sums) -> orthonormalise(from, to, scratch));
  }

  private static void writeTests(
      PixelModel model, float[][] x, float[][][] tests, int from, int to) {
    double[][] jacobian = new double[x.length][tests[0].length];
    for (int i = from; i < to; i++) {
      model.tests(x, i, jacobian);
      for (int f = 0; f < x.length; f++) {
        double weight = model.isShape(f) && !model.hasOwnTests() ? 1 : x[0][i];
        for (int c = 0; c < jacobian[f].length; c++) {
          tests[f][c][i] = (float) (weight * jacobian[f][c]);
        }
      }
    }
  }

  private int channels() {
    return directions[0].length;
  }

  /** Gram–Schmidt in all pixels of a chunk at once. */
  private void orthonormalise(int from, int to, Scratch scratch) {
    int length = to - from;
    for (int f = 0; f < directions.length; f++) {
      float[][] vector = scratch.copyRows(0, directions[f], from, length);
      float[] before = dots(vector, vector, scratch.floats(1, length), length);
      for (int g = 0; g < f; g++) {
        float[][] other = scratch.copyRows(1, directions[g], from, length);
        float[] along = dots(other, vector, scratch.floats(0, length), length);
        Floats.scale(-1, along, along, 0, length);
        addAlong(along, other, vector, length);
      }
      float[] factors = dots(vector, vector, scratch.floats(0, length), length);
      toUnitFactors(factors, before, length);
      for (int c = 0; c < channels(); c++) {
        Floats.multiply(factors, vector[c], vector[c], 0, length);
        System.arraycopy(vector[c], 0, directions[f][c], from, length);
      }
    }
  }

  /** Turns squared norms into inverse norms, or into 0 where only rounding is left of a vector. */
  private static void toUnitFactors(float[] squares, float[] before, int length) {
    for (int i = 0; i < length; i++) {
      squares[i] = squares[i] > 1e-8f * before[i] ? 1 / (float) Math.sqrt(squares[i]) : 0;
    }
  }

  private float[] dots(float[][] a, float[][] b, float[] into, int length) {
    return Floats.dots(a, b, channels(), into, length);
  }

  private void addAlong(float[] factors, float[][] direction, float[][] sum, int length) {
    for (int c = 0; c < channels(); c++) {
      Floats.addProduct(direction[c], factors, sum[c], 0, length);
    }
  }

  /** Replaces a chunk of a residual by its projection on the directions. */
  void project(float[][] residual, int from, int to, Scratch scratch) {
    int length = to - from;
    int channels = residual.length;
    float[][] whole = scratch.copyRows(0, residual, from, length);
    float[][] kept = scratch.zeroRows(1, channels, length);
    float[] along = scratch.floats(0, length);
    for (float[][] planes : directions) {
      float[][] direction = scratch.copyRows(2, planes, from, length);
      addAlong(dots(direction, whole, along, length), direction, kept, length);
    }
    for (int c = 0; c < channels; c++) {
      System.arraycopy(kept[c], 0, residual[c], from, length);
    }
  }
}
