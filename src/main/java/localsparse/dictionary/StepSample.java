package localsparse.dictionary;

import java.util.Arrays;
import java.util.List;
import localsparse.dictionary.ActivationDictionary.Direction;

/** What the curves of some pixels, each fitted with one step, say about all steps of a stack. */
public final class StepSample {
  private static final int MOST_ONSETS = 192;

  /** Noise alone seldom fits a step of more standard errors, whichever onset it picks. */
  private static final double STANDARD_ERRORS = 3;

  /**
   * Smoothing finds steps that no single pixel proves; those of this share of the highest count.
   */
  private static final double SHARE_OF_HIGHEST = 0.2;

  private final double[][] curves;
  private final int frames;
  private final double riseFrames;
  private final double[] heights;

  /** Fits these curves, which have one entry for each frame. */
  public StepSample(double[][] pixelCurves) {
    curves = Arrays.stream(pixelCurves).map(StepSample::centred).toArray(double[][]::new);
    frames = curves[0].length;
    heights = new double[curves.length];
    riseFrames =
        Math.exp(
            Minimum.within(log -> -explained(Math.exp(log)), Math.log(0.25), Math.log(frames), 6));
    explained(riseFrames);
  }

  private static double[] centred(double[] curve) {
    double mean = Samples.mean(curve, 0, curve.length);
    return Arrays.stream(curve).map(value -> value - mean).toArray();
  }

  /** The sum of squares that the best steps of this rise explain. Their heights are kept. */
  private double explained(double rise) {
    List<Atom> steps =
        ActivationDictionary.of(frames, 1, "")
            .withRise(Math.min(rise, frames))
            .withAtoms(Math.min(MOST_ONSETS, 4 * frames))
            .atoms();
    double[] best = new double[curves.length];
    for (Atom atom : steps) {
      double[] step = centred(atom.curve());
      double square = Samples.dot(step, step);
      for (int i = 0; i < curves.length; i++) {
        double height = Samples.dot(step, curves[i]) / square;
        if (height * height * square >= best[i]) {
          best[i] = height * height * square;
          heights[i] = height;
        }
      }
    }
    return Samples.sum(best);
  }

  /** The way that most of the signal goes. */
  public Direction direction() {
    double balance = Arrays.stream(heights).map(height -> height * Math.abs(height)).sum();
    return balance < 0 ? Direction.FALLING : Direction.RISING;
  }

  /** The time from 10% to 90% of a step, in frames. */
  public double riseFrames() {
    return riseFrames;
  }

  /** The height below which a step is taken for noise. */
  public double leastHeight() {
    double[] noise = new double[curves.length];
    double[] jumps = new double[frames - 1];
    for (int i = 0; i < curves.length; i++) {
      double[] curve = curves[i];
      Arrays.setAll(jumps, t -> Math.abs(curve[t + 1] - curve[t]));
      // The median jump of white noise is 0.954 of its standard deviation.
      noise[i] = Samples.median(jumps, 0, jumps.length) / 0.954;
    }
    double error = Samples.median(noise, 0, noise.length) / Math.sqrt(frames / 4.0);
    double[] sizes = Arrays.stream(heights).map(Math::abs).sorted().toArray();
    double highest = sizes[(int) (0.98 * sizes.length)];
    return Math.max(1e-3 * highest, Math.min(STANDARD_ERRORS * error, SHARE_OF_HIGHEST * highest));
  }

  /** Whether the mean curve goes back by more than a quarter of its way, which no step does. */
  public boolean recovers() {
    double[] mean = new double[frames];
    double sign = direction() == Direction.RISING ? 1 : -1;
    Arrays.setAll(mean, t -> sign * Arrays.stream(curves).mapToDouble(curve -> curve[t]).sum());
    double[] smooth = Samples.smoothed(mean, frames / 16);
    double top = smooth[Samples.indexOfMax(smooth)];
    return top - smooth[frames - 1] > (top - smooth[0]) / 4;
  }
}
