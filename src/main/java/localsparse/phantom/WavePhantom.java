package localsparse.phantom;

import localsparse.dictionary.ActivationDictionary;
import localsparse.dictionary.Dictionary;

/**
 * A wave of activation that spreads over a disc of tissue, faster along its fibres, and reaches a
 * scar late. By default it has 96 × 96 pixels, 48 frames and a blur of 2.5 pixels. Steps are about
 * 1 high on a resting level of about 5; the noise, 0.3 by default, is a standard deviation. The
 * truth is {@code onset}, in ms, and {@code amplitude}.
 */
public final class WavePhantom extends Phantom {
  /** The time between frames. */
  public static final double INTERVAL_MS = 1;

  /** The time from 10% to 90% of a step. */
  private static final double RISE_MS = 3;

  private static final double RESTING = 5;

  private final int frameCount;
  private final double sigma;
  private final double[] onsetsMs;
  private final double[] staining;

  /** Draws the scene. */
  public WavePhantom(Acquisition acquisition) {
    super(
        square(acquisition.size(96)),
        acquisition.frames(48),
        acquisition.fwhm(2.5),
        acquisition.seed());
    frameCount = acquisition.frames(48);
    sigma = acquisition.noise(0.3);
    Waves uneven = new Waves(0.8, new Noise(acquisition.seed(), Noise.SCENE));
    staining = new double[grid().size()];
    onsetsMs = new double[staining.length];
    for (int i = 0; i < staining.length; i++) {
      boolean tissue = distance(i, 0, 0, 0.9, 0.9) < 1;
      boolean scar = distance(i, 0.3, 0.3, 0.22, 0.3) < 1;
      double share = 0.15 + 0.3 * distance(i, -0.5, -0.3, 1.1, 0.7) + (scar ? 0.2 : 0);
      staining[i] = tissue ? Math.exp(0.15 * uneven.at(position(i, 0), position(i, 1))) : 0;
      onsetsMs[i] = tissue ? share * frameCount * INTERVAL_MS : Double.NaN;
    }
    addTruth("onset", i -> onsetsMs[i]);
    addTruth("amplitude", i -> staining[i]);
  }

  @Override
  public Dictionary dictionary() {
    return ActivationDictionary.of(frameCount, INTERVAL_MS, "ms").withRise(RISE_MS);
  }

  /** The upstroke is logistic, and so not quite the dictionary's. */
  @Override
  double signal(int pixel, int frame) {
    double after = (frame * INTERVAL_MS - onsetsMs[pixel]) / RISE_MS;
    return staining[pixel] == 0 ? 0 : staining[pixel] * (RESTING + 1 / (1 + Math.pow(81, -after)));
  }

  @Override
  double record(double expected, int frame, Noise noise) {
    return expected + sigma * noise.gaussian();
  }
}
