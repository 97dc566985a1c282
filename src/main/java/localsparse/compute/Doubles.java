package localsparse.compute;

import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Small dense vectors and matrices as plain arrays, a matrix being an array of its rows. */
public final class Doubles {
  private Doubles() {}

  /** Σ x·y, in four sums so that no addition waits for the one before. */
  public static double dot(double[] x, double[] y) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** ‖x‖₂. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** ‖x‖₁. */
  public static double absoluteSum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** A new vector x / ‖x‖₂, or zeros if x is zero. */
  public static double[] unit(double[] x) {
    double norm = norm(x);
    return scaled(norm > 0 ? 1 / norm : 0, x);
  }

  /** A new vector a·x. */
  public static double[] scaled(double a, double[] x) {
    double[] y = new double[x.length];
    add(a, x, y);
    return y;
  }

  /** A new vector x·y, element by element. */
  public static double[] product(double[] x, double[] y) {
    double[] z = new double[x.length];
    multiply(x, y, z);
    return z;
  }

  /** z = x·y, element by element. */
  public static void multiply(double[] x, double[] y, double[] z) {
    for (int i = 0; i < x.length; i++) {
      z[i] = x[i] * y[i];
    }
  }

  /** y += a·x. */
  public static void add(double a, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** A new vector M x. */
  public static double[] times(double[][] matrix, double[] x) {
    double[] y = new double[matrix.length];
    for (int row = 0; row < y.length; row++) {
      y[row] = dot(matrix[row], x);
    }
    return y;
  }

  /** The inner products of all pairs of vectors. */
  public static double[][] gram(double[][] vectors) {
    double[][] gram = new double[vectors.length][vectors.length];
    for (int j = 0; j < vectors.length; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = dot(vectors[j], vectors[k]);
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  /** A new matrix Mᵀ. */
  public static double[][] transposed(double[][] matrix) {
    double[][] flipped = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < flipped.length; column++) {
        flipped[column][row] = matrix[row][column];
      }
    }
    return flipped;
  }

  /** The median; NaN if there are no values. */
  public static double median(double[] values) {
    return new Median().evaluate(values);
  }

  /**
   * Overwrites the lower triangle of the leading n × n block with its Cholesky factor. Unlike
   * EJML's, this allocates nothing and is quick for the tiny systems of single pixels.
   *
   * @return false if the block is not positive definite
   */
  public static boolean factor(double[][] matrix, int n) {
    for (int i = 0; i < n; i++) {
      double[] row = matrix[i];
      for (int j = 0; j <= i; j++) {
        double sum = row[j];
        for (int k = 0; k < j; k++) {
          sum -= row[k] * matrix[j][k];
        }
        if (j < i) {
          row[j] = sum / matrix[j][j];
        } else if (sum > 1e-14 * row[i]) {
          row[i] = Math.sqrt(sum);
        } else {
          return false;
        }
      }
    }
    return true;
  }

  /** Solves in place with a matrix that {@link #factor} has factored. */
  public static void solve(double[][] factor, int n, double[] x) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factor[i][k] * x[k];
      }
      x[i] /= factor[i][i];
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        x[i] -= factor[k][i] * x[k];
      }
      x[i] /= factor[i][i];
    }
  }
}
