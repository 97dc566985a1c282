package localsparse.reconstruction;

import localsparse.compute.Floats;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.operator.Operator;

/**
 * The expected intensity of each pixel, judged from its neighbours alone. Weights from a pixel's
 * own counts would favour the pixels that happen to be low.
 */
final class Brightness {
  private static final double FWHM_PIXELS = 3.5;

  final float[] values;

  /** The brightness of the pixel that a typical photon falls in. */
  final double typical;

  Brightness(Survey survey, Workers workers) {
    Grid grid = survey.frames().grid();
    Operator blur = pooling(grid, workers);
    float[] intensity = survey.intensity();
    float[] present = Floats.filled(grid.size(), 1);
    for (int pixel : survey.excludedPixels()) {
      present[pixel] = 0;
    }
    float[] cover = blur.applyTo(present);
    values = blur.applyTo(intensity);
    int axes = 0;
    for (int axis = 0; axis < 3; axis++) {
      axes += grid.length(axis) > 1 ? 1 : 0;
    }
    float own = (float) Math.pow(2 * Math.sqrt(Math.log(2) / Math.PI) / FWHM_PIXELS, axes);

    new Sweep(grid.size(), workers)
        .run(
            (from, to, scratch, sums) -> {
              for (int i = from; i < to; i++) {
                float others = cover[i] - own;
                float value =
                    others > 0.05 ? (values[i] - own * intensity[i]) / others : intensity[i];
                values[i] = value > 0 ? present[i] * value : 0;
              }
            });
    typical = Floats.selfWeightedMean(values);
  }

  /** The average over a pixel's neighbourhood. */
  static Operator pooling(Grid grid, Workers workers) {
    return Imaging.gaussian(FWHM_PIXELS, FWHM_PIXELS, Boundary.MIRROR)
        .on(grid.withSpacing(1, 1, 1), workers);
  }
}
