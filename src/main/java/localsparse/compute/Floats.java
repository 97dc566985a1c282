package localsparse.compute;

import java.util.Arrays;

/**
 * Kernels on the elements {@code from} to {@code to} − 1 of float arrays.
 *
 * <p>The JIT vectorises a loop only if it is short and all its arrays share one index. So shifted
 * operands are first copied to a {@link Scratch} buffer, and long formulas are split into passes.
 */
public final class Floats {
  private static final int CHUNK = 256;

  private Floats() {}

  /** y = a·x. */
  public static void scale(float a, float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = a * x[i];
    }
  }

  /** y += a·x. */
  public static void add(float a, float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** z = a·x + b·y. */
  public static void combine(float a, float[] x, float b, float[] y, float[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] = a * x[i] + b * y[i];
    }
  }

  /** z = x·y, element by element. */
  public static void multiply(float[] x, float[] y, float[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] = x[i] * y[i];
    }
  }

  /** z = x / y, element by element. */
  public static void divide(float[] x, float[] y, float[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] = x[i] / y[i];
    }
  }

  /** A new array x·y, element by element. */
  public static float[] product(float[] x, float[] y) {
    float[] z = new float[x.length];
    multiply(x, y, z, 0, z.length);
    return z;
  }

  /** z += x·y, element by element. */
  public static void addProduct(float[] x, float[] y, float[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] += x[i] * y[i];
    }
  }

  /** y += (a·x)². */
  public static void addSquare(float a, float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += (a * x[i]) * (a * x[i]);
    }
  }

  /** Writes and returns, for each pixel, the inner product of so many channels. */
  public static float[] dots(
      float[][] x, float[][] y, int channels, float[] into, int from, int to) {
    multiply(x[0], y[0], into, from, to);
    for (int c = 1; c < channels; c++) {
      addProduct(x[c], y[c], into, from, to);
    }
    return into;
  }

  /** x = √x. */
  public static void root(float[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = (float) Math.sqrt(x[i]);
    }
  }

  /** y = max(x, y). */
  public static void raise(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = Math.max(x[i], y[i]);
    }
  }

  /** Keeps x between two limits. */
  public static void clamp(float[] x, float lower, float upper, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = Math.max(lower, Math.min(upper, x[i]));
    }
  }

  /** y = 0 where x is 0. It has no branch, which noise would make unpredictable. */
  public static void zeroWhereZero(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] *= Math.min(1, Math.abs(x[i]) * Float.MAX_VALUE);
    }
  }

  /**
   * slope = 0 where a step against it would take x beyond a bound that it has reached. {@code side}
   * is 1 for a lower bound and −1 for an upper one.
   */
  public static void zeroWherePressed(
      float[] x, float bound, float side, float[] slope, int from, int to) {
    float steepness = side * Float.MAX_VALUE;
    for (int i = from; i < to; i++) {
      slope[i] = side * Math.min(side * slope[i], Math.max(0, steepness * (x[i] - bound)));
    }
  }

  /** Σx² / Σ|x|: the size of the element that a typical share of the total is in; 0 for zeros. */
  public static double selfWeightedMean(float[] x) {
    double squares = 0;
    double sum = 0;
    for (float value : x) {
      squares += (double) value * value;
      sum += Math.abs(value);
    }
    return sum > 0 ? squares / sum : 0;
  }

  /** The Euclidean norm of each pixel's channels. */
  public static float[] norms(float[][] channels) {
    float[] norms = new float[channels[0].length];
    for (float[] channel : channels) {
      addProduct(channel, channel, norms, 0, norms.length);
    }
    root(norms, 0, norms.length);
    return norms;
  }

  /** The smallest element. */
  public static float min(float[] x) {
    float smallest = Float.POSITIVE_INFINITY;
    for (float value : x) {
      smallest = Math.min(smallest, value);
    }
    return smallest;
  }

  /** The largest element. */
  public static float max(float[] x) {
    float largest = Float.NEGATIVE_INFINITY;
    for (float value : x) {
      largest = Math.max(largest, value);
    }
    return largest;
  }

  /** Σ x·y. Meant for a chunk: the partial sums are floats. */
  public static double dot(float[] x, float[] y, int from, int to) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[i];
    }
    return (double) s0 + s1 + s2 + s3;
  }

  /** Σ x·y of whole arrays, chunk by chunk. */
  public static double dot(float[] x, float[] y) {
    double sum = 0;
    for (int from = 0; from < x.length; from += CHUNK) {
      sum += dot(x, y, from, Math.min(x.length, from + CHUNK));
    }
    return sum;
  }

  /** Σ x·y over several planes. */
  public static double dot(float[][] x, float[][] y, int from, int to) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += dot(x[k], y[k], from, to);
    }
    return sum;
  }

  /** Σ x, in double precision. */
  public static double sum(float[] x, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += x[i];
      odd += x[i + 1];
    }
    return even + odd + (i < to ? x[i] : 0);
  }

  /** out[o] = Σ_k matrix[o][k]·in[k]: a matrix applied to the channels of each pixel. */
  public static void mix(float[][] matrix, float[][] in, float[][] out, int from, int to) {
    for (int o = 0; o < Math.min(matrix.length, out.length); o++) {
      Arrays.fill(out[o], from, to, 0);
    }
    addMix(matrix, in, out, from, to);
  }

  /** out[o] += Σ_k matrix[o][k]·in[k], as far as both the matrix and the planes go. */
  public static void addMix(float[][] matrix, float[][] in, float[][] out, int from, int to) {
    int outputs = Math.min(matrix.length, out.length);
    int inputs = outputs == 0 ? 0 : Math.min(matrix[0].length, in.length);
    int k = 0;
    for (; k + 4 <= inputs; k += 4) {
      for (int o = 0; o < outputs; o++) {
        addFour(matrix[o], in, k, out[o], from, to);
      }
    }
    for (; k < inputs; k++) {
      for (int o = 0; o < outputs; o++) {
        add(matrix[o][k], in[k], out[o], from, to);
      }
    }
  }

  private static void addFour(float[] row, float[][] in, int k, float[] y, int from, int to) {
    float a0 = row[k];
    float a1 = row[k + 1];
    float a2 = row[k + 2];
    float a3 = row[k + 3];
    float[] x0 = in[k];
    float[] x1 = in[k + 1];
    float[] x2 = in[k + 2];
    float[] x3 = in[k + 3];
    for (int i = from; i < to; i++) {
      y[i] += (a0 * x0[i] + a1 * x1[i]) + (a2 * x2[i] + a3 * x3[i]);
    }
  }

  /** A matrix in single precision. */
  public static float[][] of(double[][] matrix) {
    float[][] single = new float[matrix.length][];
    for (int row = 0; row < matrix.length; row++) {
      single[row] = new float[matrix[row].length];
      for (int column = 0; column < single[row].length; column++) {
        single[row][column] = (float) matrix[row][column];
      }
    }
    return single;
  }

  /** A new array that holds one value throughout. */
  public static float[] filled(int length, float value) {
    float[] array = new float[length];
    Arrays.fill(array, value);
    return array;
  }

  /** x + a·y in new arrays, for as many leading planes as y has; the others are those of x. */
  public static float[][] plus(float[][] x, float a, float[][] y) {
    float[][] sum = x.clone();
    for (int k = 0; k < y.length; k++) {
      sum[k] = x[k].clone();
      add(a, y[k], sum[k], 0, sum[k].length);
    }
    return sum;
  }

  /** A deep copy. */
  public static float[][] copy(float[][] planes) {
    return Arrays.stream(planes).map(float[]::clone).toArray(float[][]::new);
  }

  /** The elements at the given indices. */
  public static float[] gather(float[] values, int[] indices) {
    float[] gathered = new float[indices.length];
    for (int i = 0; i < indices.length; i++) {
      gathered[i] = values[indices[i]];
    }
    return gathered;
  }
}
