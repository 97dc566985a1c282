package localsparse.reconstruction.diagnosis;

import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.KineticDictionary;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.report.Report;
import localsparse.reconstruction.tuning.BlurTrial;
import localsparse.text.Remedy;
import localsparse.text.Warning;

/**
 * A blur that is too wide shows as holes in bright regions, or as detail left unexplained. A PET
 * scan is too noisy for the second, and its thin cortex leaves holes beside it under the right blur
 * too, so there narrower blurs are tried. Elsewhere they are if the smoothing is suspect.
 */
final class BlurTooWide implements Diagnosis {
  /** Pixels above this share of the typical brightness should have signal, but for a few. */
  private static final double BRIGHT = 0.7;

  private static final double HOLES = 0.03;

  /** Below this signal-to-noise ratio, noise alone makes holes. */
  private static final double CLEAR_SIGNAL = 5;

  private static final String REMEDY = "lower fwhm, or check psf and the pixel size.";

  @Override
  public void examine(Report report, Workers workers, Findings findings) {
    if (!report.fit.plan.kind.deblurs()) {
      return;
    }
    if (report.dictionary instanceof KineticDictionary && BlurTrial.suits(report.fit.plan)) {
      tryNarrower(report, workers, findings);
      return;
    }
    double holes = shareOfHoles(report);
    if (holes > HOLES && report.data.typicalNorm() > CLEAR_SIGNAL) {
      findings.warn(
          Warning.format(
                  "Deblurring left %.0f%% of the bright pixels without signal. Unless the objects are"
                      + " smaller than the blur, or threshold is high, the blur is too wide: %s",
                  100 * holes, REMEDY)
              .mendedBy(Remedy.ask("fwhm")));
    } else if (report.goodness.fits()
        && UnexplainedDetail.isIn(report.data, report.predicted, workers)) {
      findings.warn(
          Warning.format(
                  "The stack has finer detail than the blur allows, which is likely too wide: %s",
                  REMEDY)
              .mendedBy(Remedy.ask("fwhm")));
    } else if (BlurTrial.suits(report.fit.plan) && BlurTrial.isSuspect(report.fit.plan)) {
      tryNarrower(report, workers, findings);
    }
  }

  private static void tryNarrower(Report report, Workers workers, Findings findings) {
    if (BlurTrial.isTooWide(report.fit.plan, report.data, workers)) {
      findings.explain(
          Warning.format(
                  "The blur is too wide: one that is 15%% narrower predicts held-out data better. Small"
                      + " structures come out too high; lower fwhm, or check the voxel size.")
              .mendedBy(Remedy.ask("fwhm")));
    }
  }

  private static double shareOfHoles(Report report) {
    float[] net = report.data.brightness.values.clone();
    for (Background.Layer layer : report.background.layers()) {
      Floats.add((float) -Doubles.absoluteSum(layer.curve), layer.levels, net, 0, net.length);
    }
    double least = BRIGHT * Floats.selfWeightedMean(net);
    return IntStream.range(0, net.length)
        .filter(i -> net[i] > least)
        .map(i -> report.maps.reported[i] ? 0 : 1)
        .average()
        .orElse(0);
  }
}
