package localsparse.phantom;

import localsparse.dictionary.FrameTimes;
import localsparse.dictionary.SampledCurve;

/**
 * An arterial curve that is a sum of exponentials from its arrival on, so that tissue curves have a
 * closed form that owes nothing to the kinetic dictionary. Activities are kBq/mL.
 */
final class Bolus {
  private static final double ARRIVAL_SECONDS = 12;
  private static final double[] HEIGHTS = {-420, 390, 20, 10};
  private static final double[] RATES_PER_MINUTE = {7.3, 4.1, 0.57, 0.023};

  private Bolus() {}

  /** The curve, sampled each second. */
  static SampledCurve sampled(int seconds) {
    double[] times = new double[seconds + 1];
    double[] values = new double[seconds + 1];
    for (int second = 0; second <= seconds; second++) {
      times[second] = second;
      for (int i = 0; i < HEIGHTS.length; i++) {
        values[second] += HEIGHTS[i] * Math.exp(-RATES_PER_MINUTE[i] * minutes(second));
      }
    }
    return new SampledCurve(times, values);
  }

  /** The mean of the curve over each frame. */
  static double[] blood(FrameTimes frames) {
    double[] means = new double[frames.count()];
    for (int frame = 0; frame < means.length; frame++) {
      for (int i = 0; i < HEIGHTS.length; i++) {
        means[frame] += HEIGHTS[i] * mean(RATES_PER_MINUTE[i], frames, frame);
      }
    }
    return means;
  }

  /** The mean over each frame of tissue with a K1 of 1 and this k2. */
  static double[] tissue(double k2, FrameTimes frames) {
    double[] means = new double[frames.count()];
    for (int frame = 0; frame < means.length; frame++) {
      for (int i = 0; i < HEIGHTS.length; i++) {
        double rate = RATES_PER_MINUTE[i];
        means[frame] +=
            HEIGHTS[i] * (mean(rate, frames, frame) - mean(k2, frames, frame)) / (k2 - rate);
      }
    }
    return means;
  }

  /** The mean over a frame of an exponential that starts with the bolus. */
  private static double mean(double rate, FrameTimes frames, int frame) {
    double fall =
        Math.exp(-rate * minutes(frames.start(frame)))
            - Math.exp(-rate * minutes(frames.end(frame)));
    return fall / rate / (frames.duration(frame) / 60);
  }

  private static double minutes(double seconds) {
    return Math.max(0, seconds - ARRIVAL_SECONDS) / 60;
  }
}
