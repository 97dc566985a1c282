package localsparse.reconstruction.report;

import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.blend.Estimate;
import localsparse.reconstruction.fit.Fit;
import localsparse.reconstruction.prepare.CompressedStack;

/** A finished fit with its maps and its misfit, beside the data that it explains. */
public final class Report {
  public final Fit fit;
  public final CompressedStack data;
  public final Background background;
  public final Dictionary dictionary;
  public final ParameterMaps maps;

  /** The data that the fit predicts, by channel, without the background. */
  public final float[][] predicted;

  /** The width that each pixel's value is drawn from, in the grid's length unit. */
  public final float[] resolution;

  public final FittedCurves curves;

  /** The fitted data, summed over the pixels in use. */
  public final double[] fittedSum;

  public final GoodnessOfFit goodness;

  private Report(
      Fit fit,
      CompressedStack data,
      Background background,
      Dictionary dictionary,
      ParameterMaps maps,
      float[][] predicted,
      float[] resolution,
      FittedCurves curves,
      float[] chiSquare) {
    this.fit = fit;
    this.data = data;
    this.background = background;
    this.dictionary = dictionary;
    this.maps = maps;
    this.predicted = predicted;
    this.resolution = resolution;
    this.curves = curves;
    fittedSum = curves.sum(data.survey.usablePixels());
    goodness = GoodnessOfFit.judge(data, chiSquare, fittedSum);
  }

  /** Finds the pixels with signal, their maps, and how well they are explained. */
  public static Report compile(
      Estimate estimate,
      CompressedStack data,
      Background background,
      Dictionary dictionary,
      Workers workers) {
    Fit fit = estimate.fit;
    boolean[] reported = SignalMask.of(fit, data.survey, dictionary.extrasAreSignal(), workers);
    ParameterMaps maps = ParameterMaps.evaluate(fit, dictionary.quantities(), reported, workers);
    float[][] predicted = fit.predict(data.basis.channels(), workers);
    FittedCurves curves =
        new FittedCurves(fit, dictionary, data.survey::isUsable, background.layers());
    float[] chiSquare = ChiSquareMap.of(fit, data, predicted, background, reported, workers);
    float[] resolution = estimate.resolution.widths(reported, data.whole.regions);
    return new Report(
        fit, data, background, dictionary, maps, predicted, resolution, curves, chiSquare);
  }
}
