package localsparse.reconstruction;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;

/**
 * The inverse of each pixel's own Gauss–Newton block of the refit's Hessian. It undoes the spread
 * of brightness across the image, and the likeness of a pixel's curves to each other.
 */
final class Preconditioner {
  /** Blocks of more fields would take too much memory, and only their diagonal is kept. */
  private static final int LARGEST_BLOCK = 6;

  private static final double DAMPING = 1e-3;

  private final RefitObjective objective;
  private final int fields;
  private final int channels;
  private final boolean diagonal;

  /** The lower triangle, by row, column and pixel; the column is 0 if only the diagonal is kept. */
  private final float[][][] inverse;

  Preconditioner(RefitObjective objective, int pixels, int channels) {
    this.objective = objective;
    this.channels = channels;
    fields = objective.model.fields();
    diagonal = fields > LARGEST_BLOCK;
    inverse = new float[fields][][];
    Arrays.setAll(inverse, f -> new float[diagonal ? 1 : f + 1][pixels]);
  }

  static int floatsPerPixel(int fields) {
    return fields > LARGEST_BLOCK ? fields : fields * (fields + 1) / 2;
  }

  /** Takes the blocks at x, where the objective was last evaluated. */
  void update(float[][] x) {
    objective.sweep.run((from, to, scratch, sums) -> update(x, from, to, scratch));
  }

  private void update(float[][] x, int from, int to, Scratch scratch) {
    PixelModel model = objective.model;
    float[][] rough = objective.roughnessDiagonal(from, to, scratch);
    double[][] jacobian = new double[fields][channels];
    double[][] block = new double[fields][diagonal ? 0 : fields];
    double[] column = new double[fields];
    for (int i = from; i < to; i++) {
      if (i == from || model instanceof ShapedModel) {
        model.jacobian(x, i, jacobian);
      }
      double gain = objective.gain(i);
      for (int f = 0; f < fields; f++) {
        // A shape matters as if the amplitude were at least the noise: that limits its steps.
        double own =
            Doubles.dot(jacobian[f], jacobian[f]) * (1 + DAMPING) + (model.isShape(f) ? 1 : 0);
        own = gain * own + rough[model.isShape(f) ? 1 : 0][i - from] + DAMPING;
        if (diagonal) {
          inverse[f][0][i] = (float) (1 / own);
          continue;
        }
        block[f][f] = own;
        for (int g = 0; g < f; g++) {
          block[f][g] = gain * Doubles.dot(jacobian[f], jacobian[g]);
        }
      }
      if (!diagonal) {
        invert(block, column, i);
      }
    }
  }

  private void invert(double[][] block, double[] column, int pixel) {
    if (!Doubles.factor(block, fields)) {
      throw new IllegalStateException("The refit diverged.");
    }
    for (int g = 0; g < fields; g++) {
      Arrays.fill(column, 0);
      column[g] = 1;
      Doubles.solve(block, fields, column);
      for (int f = g; f < fields; f++) {
        inverse[f][g][pixel] = (float) column[f];
      }
    }
  }

  /** out = H⁻¹ in, on a chunk. */
  void apply(float[][] in, float[][] out, int from, int to) {
    for (int f = 0; f < fields; f++) {
      Floats.multiply(inverse[f][diagonal ? 0 : f], in[f], out[f], from, to);
      for (int g = 0; !diagonal && g < fields; g++) {
        if (g != f) {
          Floats.addProduct(inverse[Math.max(f, g)][Math.min(f, g)], in[g], out[f], from, to);
        }
      }
    }
  }
}
