package localsparse.reconstruction.blend;

import java.util.Arrays;
import localsparse.compute.Floats;

/**
 * Dim, middling and bright pixels, which shade into each other. Each class has its own blend: a
 * medium, or the faint edge of a cell, needs other smoothing than the specimen does.
 */
final class BrightnessClasses {
  static final int COUNT = 3;

  /**
   * The classes lie this far apart in log brightness, a factor of 3.5; the last is the typical. By
   * trial (1%).
   */
  private static final double APART = 1.25;

  /** By class and pixel, how far the pixel belongs to it. The shares of a pixel sum to 1. */
  final float[][] shares;

  private BrightnessClasses(float[][] shares) {
    this.shares = shares;
  }

  /** All pixels in the last class. */
  static BrightnessClasses one(int pixels) {
    float[][] shares = new float[COUNT][];
    Arrays.fill(shares, new float[pixels]);
    shares[COUNT - 1] = Floats.filled(pixels, 1);
    return new BrightnessClasses(shares);
  }

  static BrightnessClasses of(float[] brightness) {
    double typical = Math.max(Floats.selfWeightedMean(brightness), Float.MIN_NORMAL);
    double dimmest = typical * Math.exp(-(COUNT - 1) * APART);
    float[][] shares = new float[COUNT][brightness.length];
    for (int i = 0; i < brightness.length; i++) {
      double position =
          brightness[i] > dimmest
              ? Math.min(COUNT - 1, Math.log(brightness[i] / dimmest) / APART)
              : 0;
      int below = Math.min(COUNT - 2, (int) position);
      shares[below + 1][i] = (float) (position - below);
      shares[below][i] = 1 - shares[below + 1][i];
    }
    return new BrightnessClasses(shares);
  }

  /** Writes, on a chunk, what each pixel gets of a number that each class has. */
  void mix(double[] perClass, float[] into, int from, int to) {
    Floats.mix(Floats.of(new double[][] {perClass}), shares, new float[][] {into}, from, to);
  }
}
