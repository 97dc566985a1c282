package localsparse.reconstruction.report;

import localsparse.compute.Floats;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.fit.Fit;
import localsparse.reconstruction.prepare.Brightness;
import localsparse.reconstruction.survey.StackSummary;

/**
 * The pixels to report: those whose signal passes the threshold, less the faint rim that deblurring
 * leaves where an object ends in the dark. A dim pixel between bright ones is no rim, and stays.
 */
final class SignalMask {
  /** A rim is fainter than this share of the brightest pixel next to it. By trial (6%). */
  private static final float RIM = 0.2f;

  /** Smoothing lowers the threshold by pooling pixels; one among dark ones needs this multiple. */
  private static final float ALONE = 6;

  private SignalMask() {}

  static boolean[] of(Fit fit, StackSummary survey, boolean withExtras, Workers workers) {
    Settings settings = fit.plan.settings;
    Imaging imaging = settings.imaging();
    double threshold = settings.get(Strength.THRESHOLD).getAsDouble();
    int size = fit.grid.size();
    float[] signal = new float[size];
    Sweep sweep = new Sweep(size, workers);
    sweep.run(
        (from, to, scratch, sums) -> {
          Composition pixel = fit.newComposition();
          for (int i = from; i < to; i++) {
            boolean usable = !fit.plan.kind.dataAreImages() || survey.isUsable(i);
            signal[i] = usable ? (float) fit.describe(i, pixel).signal(withExtras) : 0;
          }
        });
    if (threshold == 0 && !fit.plan.isSmoothed()) {
      return above(signal, new float[size]);
    }
    float[] pooled =
        fit.plan.isSmoothed() ? Brightness.pooling(fit.grid, workers).applyTo(signal) : signal;
    float[] dark = new float[size];
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int i = from; i < to; i++) {
            boolean lit =
                signal[i] > threshold && (pooled[i] > threshold || signal[i] > ALONE * threshold);
            dark[i] = lit || (fit.plan.kind.dataAreImages() && !survey.isUsable(i)) ? 0 : 1;
            signal[i] = lit ? signal[i] : 0;
          }
        });
    float[] brightest = signal.clone();
    float[][] spare = new float[2][size];
    for (int axis = 0; axis < 3 && threshold > 0; axis++) {
      if (imaging.reach(fit.dataGrid, axis).orElse(1) > 0) {
        dilate(brightest, fit.grid, axis, spare);
        dilate(dark, fit.grid, axis, spare);
      }
    }
    Floats.scale(RIM, brightest, brightest, 0, size);
    Floats.multiply(dark, brightest, brightest, 0, size);
    return above(signal, brightest);
  }

  private static boolean[] above(float[] values, float[] limits) {
    boolean[] above = new boolean[values.length];
    for (int i = 0; i < above.length; i++) {
      above[i] = values[i] > limits[i];
    }
    return above;
  }

  /** Raises each pixel to the largest of its two neighbours along an axis. */
  private static void dilate(float[] values, Grid grid, int axis, float[][] neighbours) {
    int stride = grid.stride(axis);
    int line = stride * grid.length(axis);
    for (int forwards = 0; forwards < 2; forwards++) {
      float[] neighbour = neighbours[forwards];
      System.arraycopy(values, 0, neighbour, 0, values.length);
      for (int start = 0; start < values.length; start += line) {
        int shift = forwards * stride;
        System.arraycopy(values, start + shift, neighbour, start + stride - shift, line - stride);
      }
    }
    for (float[] neighbour : neighbours) {
      Floats.raise(neighbour, values, 0, values.length);
    }
  }
}
