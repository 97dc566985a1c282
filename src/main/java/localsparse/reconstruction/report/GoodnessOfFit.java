package localsparse.reconstruction.report;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.reconstruction.prepare.CompressedStack;

/** How well a fit explains the data: pixel by pixel, and in their sum. */
public final class GoodnessOfFit {
  /** A misfit below this share of a typical curve is not worth a warning, however low the noise. */
  public static final double NEGLIGIBLE = 0.01;

  private static final double HIGH_CHI_SQUARE = 1.5;
  private static final double SUMMED_MISFIT = 0.04;

  /** Pixels beyond this χ² are outliers, if it is also 5 deviations above 1. */
  private static final double OUTLYING_CHI_SQUARE = 3;

  private static final double OUTLIERS = 0.05;

  /** The reduced χ² of each pixel, and its median; NaN where nothing is reported. */
  public final float[] chiSquare;

  public final double median;

  /** The relative weighted distance of the summed curve from its fit, less what noise explains. */
  public final double summedMisfit;

  /** The share of the pixels whose χ² is above the limit. */
  public final double outliers;

  public final double outlierLimit;

  /** What a {@link #NEGLIGIBLE} misfit adds to χ². */
  private final double slack;

  private GoodnessOfFit(
      float[] chiSquare,
      double median,
      double summedMisfit,
      double outliers,
      double outlierLimit,
      double slack) {
    this.chiSquare = chiSquare;
    this.median = median;
    this.summedMisfit = summedMisfit;
    this.outliers = outliers;
    this.outlierLimit = outlierLimit;
    this.slack = slack;
  }

  static GoodnessOfFit judge(CompressedStack data, float[] chiSquare, double[] fittedSum) {
    int[] pixels = Indices.where(chiSquare.length, i -> Float.isFinite(chiSquare[i]));
    double[] reported = new double[pixels.length];
    Arrays.setAll(reported, k -> chiSquare[pixels[k]]);
    int[] live = data.basis.liveFrames();
    double slack = Math.pow(NEGLIGIBLE * data.typicalNorm(), 2) / live.length;
    double limit = Math.max(OUTLYING_CHI_SQUARE, 1 + 5 * Math.sqrt(2.0 / live.length)) + slack;
    // With less than one event in a frame, single photons make outliers.
    boolean dense = data.brightness.typical >= data.noise.gain * live.length;
    double outliers =
        dense
            ? Indices.sum(pixels, i -> chiSquare[i] > limit ? 1 : 0) / Math.max(1, pixels.length)
            : 0;
    return new GoodnessOfFit(
        chiSquare,
        Doubles.median(reported),
        summedMisfit(data, fittedSum, live),
        outliers,
        limit,
        slack);
  }

  private static double summedMisfit(CompressedStack data, double[] fitted, int[] live) {
    double[] summed = data.survey.summedCurve();
    double variance =
        data.unit
            * data.unit
            * Indices.sum(
                data.survey.usablePixels(), i -> data.noise.variance(data.brightness.values[i]));
    double residual = -variance * (live.length + 4 * Math.sqrt(2.0 * live.length));
    double signal = 0;
    for (int t : live) {
      residual += Math.pow(data.basis.weights[t] * (summed[t] - fitted[t]), 2);
      signal += Math.pow(data.basis.weights[t] * summed[t], 2);
    }
    return residual > 0 ? Math.sqrt(residual / signal) : 0;
  }

  /** Whether the median χ² is high. */
  public boolean isHighInMost() {
    return median > HIGH_CHI_SQUARE + slack;
  }

  /** Whether the summed curve is far from its fit. */
  public boolean isOffInSum() {
    return summedMisfit > SUMMED_MISFIT;
  }

  /** Whether more than a few pixels are far from their fit. */
  public boolean hasOutliers() {
    return outliers > OUTLIERS;
  }

  /** Whether there are pixels, and none of the three tests finds fault with them. */
  public boolean fits() {
    return !Double.isNaN(median) && !isHighInMost() && !isOffInSum() && !hasOutliers();
  }
}
