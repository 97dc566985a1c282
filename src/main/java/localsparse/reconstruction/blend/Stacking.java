package localsparse.reconstruction.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.NonnegativeFit;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;
import localsparse.reconstruction.survey.NoiseProbes;

/**
 * Finds the shares α of several maps, for each class of brightness, that predict new data best:
 *
 * <pre>minimise ‖Σ α_k p_k − y‖² + 2 Σ α_k cov(p_k, y)   with α ≥ 0 and Σ α = 1</pre>
 *
 * <p>The p_k are the data that the maps predict, and the norm is weighted by the inverse variance.
 * The second term is what a map's fit owes to the noise that it has followed. With it the sum is
 * unbiased for the error on a second recording, and yet no photon has to be held out.
 */
final class Stacking {
  /** So many pixels fix the shares as well as any number, and take 1 MB for each map. */
  private static final int MOST_PIXELS = 1 << 18;

  /** A class learns this much from all pixels, which matters only if it has few of its own. */
  private static final double FROM_ALL = 1e-3;

  private static final int ROW = 1 << 11;

  /** The pixels that are judged, by class, and the root of each one's weight there. */
  private final int[][] pixels;

  private final float[][] roots;
  private final float[] observed;

  /** By map and class: its weighted prediction less the first map's, and its covariance. */
  private final List<float[][][]> departures = new ArrayList<>();

  private final List<double[]> covariances = new ArrayList<>();
  private float[] first;

  private Stacking(int[][] pixels, float[][] roots, float[] observed) {
    this.pixels = pixels;
    this.roots = roots;
    this.observed = observed;
  }

  /** The floats that it keeps: some 25 maps, in which a pixel belongs to two classes. */
  static double floats(int pixels) {
    return 50.0 * Math.min(MOST_PIXELS, pixels);
  }

  /** A blend that is to predict data of these inverse variances. */
  static Stacking of(float[] observed, float[] precision, BrightnessClasses classes) {
    int[] used = Indices.where(observed.length, i -> precision[i] > 0);
    int[] judged =
        used.length <= MOST_PIXELS
            ? used
            : IntStream.range(0, MOST_PIXELS)
                .map(k -> used[NoiseProbes.spread(k, used.length)])
                .sorted()
                .toArray();
    int[][] pixels = new int[BrightnessClasses.COUNT][];
    float[][] roots = new float[pixels.length][];
    for (int c = 0; c < pixels.length; c++) {
      float[] weights = Floats.product(precision, classes.shares[c]);
      pixels[c] = Indices.where(judged, i -> weights[i] > 0);
      roots[c] = Floats.gather(weights, pixels[c]);
      Floats.root(roots[c], 0, roots[c].length);
    }
    return new Stacking(pixels, roots, observed);
  }

  /** Adds a map, by its prediction and then by how each draw of the noise changes that. */
  void add(float[][] predicted, float[][] draws) {
    first = first == null ? predicted[0].clone() : first;
    departures.add(departure(predicted[0]));
    double[] covariance = new double[pixels.length];
    for (int c = 0; c < pixels.length; c++) {
      for (int draw = 1; draw < predicted.length; draw++) {
        covariance[c] +=
            product(predicted[draw], draws[draw - 1], pixels[c], roots[c]) / (predicted.length - 1);
      }
    }
    covariances.add(covariance);
  }

  private static double product(float[] a, float[] b, int[] pixels, float[] roots) {
    double sum = 0;
    for (int k = 0; k < pixels.length; k++) {
      sum += roots[k] * roots[k] * a[pixels[k]] * b[pixels[k]];
    }
    return sum;
  }

  /**
   * By class, in rows that end in zeros: the products of rows vectorise, and one long sum does not.
   */
  private float[][][] departure(float[] plane) {
    float[][][] departure = new float[pixels.length][][];
    for (int c = 0; c < pixels.length; c++) {
      departure[c] = new float[1 + pixels[c].length / ROW][];
      for (int row = 0; row < departure[c].length; row++) {
        departure[c][row] = departure(plane, pixels[c], roots[c], row * ROW);
      }
    }
    return departure;
  }

  private float[] departure(float[] plane, int[] at, float[] weights, int start) {
    float[] row = new float[ROW];
    int length = Math.min(ROW, at.length - start);
    for (int k = 0; k < length; k++) {
      int pixel = at[start + k];
      row[k] = weights[start + k] * (plane[pixel] - first[pixel]);
    }
    return row;
  }

  private static double dot(float[][] a, float[][] b, Scratch scratch) {
    float[] columns = scratch.floats(0, ROW);
    Floats.dots(a, b, a.length, columns, 0, ROW);
    return Floats.sum(columns, 0, ROW);
  }

  /** The shares, by map and class. A {@code caution} above 1 counts the covariances for more. */
  double[][] shares(double caution, Workers workers) {
    int maps = departures.size();
    float[][][] target = departure(observed);
    double[][][] grams = new double[pixels.length][maps][maps];
    double[][] scores = new double[pixels.length][maps];
    workers.run(
        maps * pixels.length,
        (task, scratch) -> {
          int k = task % maps;
          int c = task / maps;
          float[][] own = departures.get(k)[c];
          scores[c][k] = dot(own, target[c], scratch) - caution * covariances.get(k)[c];
          for (int l = 0; l <= k; l++) {
            grams[c][k][l] = dot(own, departures.get(l)[c], scratch);
            grams[c][l][k] = grams[c][k][l];
          }
        });
    double[][] shares = new double[pixels.length][];
    for (int c = 0; c < shares.length; c++) {
      double[][] gram = new double[maps][maps];
      double[] score = new double[maps];
      for (int other = 0; other < shares.length; other++) {
        double weight = other == c ? 1 : FROM_ALL;
        Doubles.add(weight, scores[other], score);
        for (int k = 0; k < maps; k++) {
          Doubles.add(weight, grams[other][k], gram[k]);
        }
      }
      shares[c] = onSimplex(gram, score);
    }
    return Doubles.transposed(shares);
  }

  /** A heavy equation keeps the sum at 1, and a faint ridge parts maps that mix into each other. */
  private static double[] onSimplex(double[][] gram, double[] scores) {
    int[] all = IntStream.range(0, scores.length).toArray();
    double size =
        Arrays.stream(all).mapToDouble(k -> gram[k][k] + Math.abs(scores[k])).max().orElse(0)
            + 1e-9;
    double heavy = 100 * size;
    for (int k : all) {
      Arrays.setAll(gram[k], l -> gram[k][l] + heavy + (l == k ? 1e-7 * size : 0));
      scores[k] += heavy;
    }
    double[] shares = new double[all.length];
    new NonnegativeFit(gram, 0, all.length).fit(all, all.length, scores, shares);
    return Doubles.scaled(1 / Doubles.absoluteSum(shares), shares);
  }
}
