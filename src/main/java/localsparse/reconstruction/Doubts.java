package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Grid;
import localsparse.solver.Iteration;

/** Collects the reasons to doubt a result. */
final class Doubts {
  private static final double PILE_UP = 0.05;
  private static final double HIGH_CHI_SQUARE = 1.5;
  private static final double SUMMED_MISFIT = 0.04;

  /** Pixels beyond this χ² are misfit, if it is also 5 deviations above 1. */
  private static final double OUTLYING_CHI_SQUARE = 3;

  /** A misfit below this share of a typical curve is not worth a warning, however low the noise. */
  static final double NEGLIGIBLE = 0.01;

  private static final double OUTLIERS = 0.05;

  /** A pixel borders on a gap if it loses this share of its light there; only a few should. */
  private static final double LOST_LIGHT = 0.05;

  private static final double BORDERING = 0.25;

  /** Pixels above this share of the typical brightness should have signal, but for a few. */
  private static final double BRIGHT = 0.7;

  private static final double HOLES = 0.03;

  /** Below this signal-to-noise ratio, noise alone makes holes. */
  private static final double CLEAR_SIGNAL = 5;

  /** A hot pixel has this many times its neighbours' signal, and this share of the image's. */
  private static final double HOT = 30;

  private static final double HOT_SHARE = 0.005;

  private static final String BLUR_REMEDY = "lower fwhm, or check psf and the pixel size.";
  private static final String REMEDY =
      " Look at the residual map and the summed curve; the dictionary may lack a curve, a pixel"
          + " may hold more than sparsity allows, or the blur or the timing may be wrong.";

  private final List<String> warnings;

  Doubts(Survey survey) {
    warnings = new ArrayList<>(survey.warnings());
  }

  List<String> warnings() {
    return warnings;
  }

  private void warn(String format, Object... values) {
    warnings.add(String.format(Locale.ROOT, format, values));
  }

  /** One hot pixel can outweigh the specimen in every choice that is made for the whole image. */
  void checkHotPixels(Prepared data) {
    Grid grid = data.patch.grid;
    float[] intensity = data.survey.intensity();
    int hottest = 0;
    for (int i = 0; i < intensity.length; i++) {
      hottest = intensity[i] > intensity[hottest] ? i : hottest;
    }
    double own = intensity[hottest];
    boolean alone = own > HOT * data.brightness.values[hottest];
    if (alone
        && own > HOT_SHARE * Floats.sum(intensity, 0, intensity.length)
        && intensity.length > 1 / HOT_SHARE) {
      warn(
          "The pixel at x=%d, y=%d, slice %d is far brighter than its neighbours. If it is a hot"
              + " pixel, leave it and its like out with mask: they distort the whole fit.",
          grid.position(hottest, 0), grid.position(hottest, 1), grid.position(hottest, 2) + 1);
    }
  }

  void checkConvergence(Fit fit, Progress progress) {
    Iteration last = fit.iterations.get(fit.iterations.size() - 1);
    double residual = Math.max(last.primalResidual(), last.dualResidual());
    double tolerance = fit.plan.settings.tolerance().getAsDouble();
    progress.log(String.format(Locale.ROOT, "ADMM took %d iterations.", fit.iterations.size()));
    if (residual > tolerance) {
      warn(
          "ADMM stopped after %d iterations at a residual of %.2g, short of its tolerance of %.2g."
              + " Raise iterations.",
          fit.iterations.size(), residual, tolerance);
    }
  }

  void checkEnds(Maps maps, Dictionary dictionary, Progress progress) {
    if (maps.reportedPixels == 0) {
      warn(
          "No pixel has signal above the threshold. Lower threshold or beta, or check the"
              + " dictionary.");
    }
    for (int end = 0;
        end < 2 && dictionary.family().isPresent() && maps.reportedPixels > 0;
        end++) {
      double share = (double) maps.atEnds[end] / maps.reportedPixels;
      String fact =
          String.format(
              Locale.ROOT,
              "%.1f%% of the pixels with signal lie at the dictionary's %s end (%s).",
              100 * share,
              end == 0 ? "lower" : "upper",
              dictionary.atoms().get(end * (dictionary.atoms().size() - 1)).name());
      if (share > PILE_UP) {
        warn("%s Their values hang on that limit: widen the range, or mask them.", fact);
      } else {
        progress.log(fact);
      }
    }
  }

  /**
   * Looks for misfit in single pixels and, where each has too little signal to show it, in their
   * sum. Returns whether there is none.
   */
  boolean checkFit(Prepared data, float[] chiSquare, double[] fitted, Progress progress) {
    double[] reported =
        IntStream.range(0, chiSquare.length)
            .mapToDouble(i -> chiSquare[i])
            .filter(Double::isFinite)
            .toArray();
    if (reported.length == 0) {
      return false;
    }
    int[] live = data.basis.liveFrames();
    double slack = Math.pow(NEGLIGIBLE * data.typicalNorm(), 2) / live.length;
    double limit = Math.max(OUTLYING_CHI_SQUARE, 1 + 5 * Math.sqrt(2.0 / live.length)) + slack;
    double outliers =
        Arrays.stream(reported).filter(v -> v > limit).count() / (double) reported.length;
    double median = Doubles.median(reported);
    // With less than one event in a frame, single photons make outliers.
    boolean dense = data.brightness.typical >= data.noise.gain * live.length;
    double misfit = summedMisfit(data, fitted, live);
    progress.log(
        String.format(
            Locale.ROOT,
            "The median reduced chi-square is %.2f; beyond its noise, the summed curve is %.1f%%"
                + " from its fit.",
            median,
            100 * misfit));
    if (median > HIGH_CHI_SQUARE + slack) {
      warn("The model does not fit: the median reduced chi-square is %.2f.%s", median, REMEDY);
    } else if (misfit > SUMMED_MISFIT) {
      warn(
          "The model does not fit: the summed curve is %.1f%% from its fit.%s",
          100 * misfit, REMEDY);
    } else if (outliers > OUTLIERS && dense) {
      warn(
          "The model does not fit %.0f%% of the pixels: their reduced chi-square is above %.1f.%s",
          100 * outliers, limit, REMEDY);
    } else {
      return true;
    }
    return false;
  }

  /** A blur that is too wide shows as holes in bright regions, or as detail left unexplained. */
  void checkBlur(Prepared data, boolean[] reported, float[] baseline, boolean unexplainedDetail) {
    float[] net = data.brightness.values.clone();
    Floats.add(-1, baseline, net, 0, net.length);
    double typical = Floats.selfWeightedMean(net);
    int bright = 0;
    int holes = 0;
    for (int i = 0; i < reported.length; i++) {
      if (net[i] > BRIGHT * typical) {
        bright++;
        holes += reported[i] ? 0 : 1;
      }
    }
    if (holes > HOLES * bright && data.typicalNorm() > CLEAR_SIGNAL) {
      warn(
          "Deblurring left %.0f%% of the bright pixels without signal. Unless the objects are"
              + " smaller than the blur, or threshold is high, the blur is too wide: %s",
          100.0 * holes / bright, BLUR_REMEDY);
    } else if (unexplainedDetail) {
      warn(
          "The stack has finer detail than the blur allows, which is likely too wide: %s",
          BLUR_REMEDY);
    }
  }

  /** Given the share of each pixel's light that falls on pixels in use. */
  void checkGaps(float[] seen, boolean[] reported) {
    int signal = 0;
    int bordering = 0;
    for (int i = 0; i < reported.length; i++) {
      signal += reported[i] ? 1 : 0;
      bordering += reported[i] && seen[i] < 1 - LOST_LIGHT ? 1 : 0;
    }
    if (bordering > BORDERING * signal) {
      warn(
          "%.0f%% of the pixels with signal are blurred into pixels that were left out, and so are"
              + " less certain. If a mask is the cause, widen it by twice the blur's FWHM.",
          100.0 * bordering / signal);
    }
  }

  /** The relative weighted distance of the summed curve from its fit, less what noise explains. */
  private static double summedMisfit(Prepared data, double[] fitted, int[] live) {
    double[] summed = data.survey.summedCurve();
    double variance = 0;
    for (int pixel : data.survey.usablePixels()) {
      variance += data.noise.variance(data.brightness.values[pixel]) * data.unit * data.unit;
    }
    double residual = -variance * (live.length + 4 * Math.sqrt(2.0 * live.length));
    double signal = 0;
    for (int t : live) {
      residual += Math.pow(data.basis.weights[t] * (summed[t] - fitted[t]), 2);
      signal += Math.pow(data.basis.weights[t] * summed[t], 2);
    }
    return residual > 0 ? Math.sqrt(residual / signal) : 0;
  }
}
