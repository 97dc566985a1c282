package localsparse.operator;

import localsparse.compute.Scratch;
import org.jtransforms.dct.FloatDCT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** The complex FFT on a grid, in place on interleaved real and imaginary parts. */
final class Fourier {
  static {
    // JTransforms' own pool would ignore the user's thread count and delay the JVM's exit.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private static final int LINE = 3;

  private final Grid grid;
  private final FloatFFT_1D[] transforms = new FloatFFT_1D[3];

  Fourier(Grid grid) {
    this.grid = grid;
    for (int axis = 0; axis < 3; axis++) {
      transforms[axis] = new FloatFFT_1D(grid.length(axis));
    }
  }

  static FloatDCT_1D cosine(int length) {
    return new FloatDCT_1D(length);
  }

  /** The least length from {@code n} on without a prime factor above 5. */
  static int quickLength(int n) {
    int rest = n;
    for (int factor : new int[] {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1 ? n : quickLength(n + 1);
  }

  /** Transforms one array; several threads may do so at once. The inverse is scaled by 1/size. */
  private void transform(float[] complex, boolean inverse, Scratch scratch) {
    for (int axis = 0; axis < 3; axis++) {
      int length = grid.length(axis);
      int stride = grid.stride(axis);
      float[] line = scratch.floats(LINE, 2 * length);
      for (int index = 0; length > 1 && index < grid.size() / length; index++) {
        int start = index / stride * stride * length + index % stride;
        for (int j = 0; j < length; j++) {
          line[2 * j] = complex[2 * (start + j * stride)];
          line[2 * j + 1] = complex[2 * (start + j * stride) + 1];
        }
        if (inverse) {
          transforms[axis].complexInverse(line, true);
        } else {
          transforms[axis].complexForward(line);
        }
        for (int j = 0; j < length; j++) {
          complex[2 * (start + j * stride)] = line[2 * j];
          complex[2 * (start + j * stride) + 1] = line[2 * j + 1];
        }
      }
    }
  }

  /** Writes the transform of a real array into {@code complex}. */
  void forward(float[] real, float[] complex, Scratch scratch) {
    for (int i = 0; i < grid.size(); i++) {
      complex[2 * i] = real[i];
      complex[2 * i + 1] = 0;
    }
    transform(complex, false, scratch);
  }

  /** Writes the real part of the inverse transform into {@code real}, and spoils the input. */
  void inverse(float[] complex, float[] real, Scratch scratch) {
    transform(complex, true, scratch);
    for (int i = 0; i < grid.size(); i++) {
      real[i] = complex[2 * i];
    }
  }
}
