package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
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

  void checkBlur(Prepared data, float[][] predicted, Workers workers) {
    if (UnexplainedDetail.isIn(data, predicted, workers)) {
      warn(
          "The stack has finer detail than the blur allows, so the maps may ring or have holes."
              + " The blur is likely too wide: lower fwhm, or check psf and the pixel size.");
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
