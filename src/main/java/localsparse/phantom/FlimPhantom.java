package localsparse.phantom;

import java.util.Arrays;
import localsparse.dictionary.DecayDictionary;
import localsparse.dictionary.DecaySettings;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.SampledCurve;
import org.apache.commons.math3.special.Erf;

/**
 * Photon counts of a FLIM microscope at 80 MHz with a Gaussian response: by default 128 × 128
 * pixels, 64 bins over the whole period, and a blur of 2.5 pixels. The truth is {@code lifetime}
 * and {@code amplitude}; a mixture also has {@code taum}, {@code alpha1} and {@code fraction1}.
 */
public final class FlimPhantom extends Phantom {
  /** The time between pulses. */
  public static final double PERIOD_NS = 12.5;

  /** The shorter lifetime of {@link Scene#MIXTURE}. */
  private static final double SHORT_NS = 0.4;

  /** The longer lifetime of {@link Scene#MIXTURE}. */
  private static final double LONG_NS = 2.6;

  private static final double RESPONSE_CENTRE_NS = 1.2;
  private static final double RESPONSE_SIGMA_NS = 0.09;
  private static final double[] CELL_LIFETIMES_NS = {2.0, 2.9, 1.5, 2.4, 3.6};
  private static final double[] CELL_FRACTIONS = {0.35, 0.55, 0.25, 0.45, 0.65};

  /** Decays are tabulated at lifetimes a factor of exp(STEP) apart. */
  private static final double STEP = 0.01;

  /** What the microscope looks at. */
  public enum Scene {
    /** Cells of different lifetimes, with nuclei and small mitochondria. */
    CELLS,
    /** A lifetime that varies smoothly over the whole field, without any edge. */
    GRADIENTS,
    /** Cells in which two lifetimes mix, like free and bound NAD(P)H. */
    MIXTURE
  }

  private final int bins;
  private final double background;
  private final double[] photons;

  /** Each pixel mixes one row of the table with the next, which has this share. */
  private final int[] row;

  private final double[] nextShare;
  private final double[][] table;

  /** Draws a scene. */
  public FlimPhantom(Scene scene, Acquisition acquisition) {
    super(
        square(acquisition.size(128)),
        acquisition.frames(64),
        acquisition.fwhm(2.5),
        acquisition.seed());
    bins = acquisition.frames(64);
    background = acquisition.background();
    photons = new double[grid().size()];
    row = new int[photons.length];
    double[] values = draw(scene, new Noise(acquisition.seed(), Noise.SCENE));
    double mean = Arrays.stream(photons).filter(value -> value > 0).average().orElse(1);
    Arrays.setAll(photons, i -> photons[i] * acquisition.photons() / mean);
    nextShare = new double[photons.length];
    if (scene == Scene.MIXTURE) {
      table = new double[][] {decay(SHORT_NS), decay(LONG_NS)};
      Arrays.setAll(nextShare, i -> photons[i] > 0 ? 1 - values[i] : 0);
      addTruth("lifetime", i -> values[i] * SHORT_NS + (1 - values[i]) * LONG_NS);
      addTruth("taum", i -> 1 / (values[i] / SHORT_NS + (1 - values[i]) / LONG_NS));
      addTruth("alpha1", i -> values[i] / (values[i] + (1 - values[i]) * SHORT_NS / LONG_NS));
      addTruth("fraction1", i -> values[i]);
    } else {
      table = tabulate(values);
      addTruth("lifetime", i -> values[i]);
    }
    addTruth("amplitude", i -> photons[i]);
  }

  /** Sets the brightness, and returns the lifetime or the short lifetime's share of the photons. */
  private double[] draw(Scene scene, Noise random) {
    Cells cells = new Cells(random);
    Waves slow = new Waves(1.3, random);
    Waves stain = new Waves(0.3, random);
    double[] values = new double[photons.length];
    for (int i = 0; i < values.length; i++) {
      double x = position(i, 0);
      double y = position(i, 1);
      Cells.Part part = scene == Scene.GRADIENTS ? Cells.Part.CYTOPLASM : cells.part(x, y);
      if (part == Cells.Part.OUTSIDE) {
        values[i] = Double.NaN;
        continue;
      }
      // Mitochondria are bright and short-lived, and nuclei the opposite.
      int contrast = part == Cells.Part.MITOCHONDRION ? 1 : part == Cells.Part.NUCLEUS ? -1 : 0;
      photons[i] = Math.exp(0.5 * contrast + 0.2 * stain.at(x, y));
      if (scene == Scene.GRADIENTS) {
        values[i] = 2 * Math.exp(0.22 * slow.at(x, y));
      } else if (scene == Scene.CELLS) {
        values[i] =
            CELL_LIFETIMES_NS[cells.cell(x, y)] * Math.exp(0.05 * slow.at(x, y) - 0.35 * contrast);
      } else {
        values[i] = CELL_FRACTIONS[cells.cell(x, y)] + 0.02 * slow.at(x, y) - 0.15 * contrast;
      }
    }
    return values;
  }

  private double[][] tabulate(double[] lifetimesNs) {
    double shortest = Arrays.stream(lifetimesNs).filter(Double::isFinite).min().orElse(1);
    for (int i = 0; i < row.length; i++) {
      double steps = photons[i] > 0 ? Math.log(lifetimesNs[i] / shortest) / STEP : 0;
      row[i] = (int) steps;
      nextShare[i] = steps - row[i];
    }
    double[][] decays = new double[Arrays.stream(row).max().orElse(0) + 2][];
    Arrays.setAll(decays, k -> decay(shortest * Math.exp(k * STEP)));
    return decays;
  }

  /** The share of a lifetime's photons in each bin, earlier pulses included, in closed form. */
  public double[] decay(double lifetimeNs) {
    double[] shares = new double[bins];
    double before = arrived(0, lifetimeNs);
    for (int bin = 0; bin < bins; bin++) {
      double after = arrived((bin + 1) * binWidthNs(), lifetimeNs);
      shares[bin] = Math.max(0, after - before);
      before = after;
    }
    return shares;
  }

  /** The photons of this and all earlier pulses that have arrived by a time, less a constant. */
  private static double arrived(double timeNs, double lifetimeNs) {
    double z = (timeNs - RESPONSE_CENTRE_NS) / RESPONSE_SIGMA_NS;
    double ratio = RESPONSE_SIGMA_NS / lifetimeNs;
    double earlier = 1 / Math.expm1(PERIOD_NS / lifetimeNs);
    return normal(z) - Math.exp(ratio * (ratio / 2 - z)) * (normal(z - ratio) + earlier);
  }

  private static double normal(double z) {
    return Math.abs(z) > 9 ? Math.max(0, Math.signum(z)) : Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** The width of a bin. */
  public double binWidthNs() {
    return PERIOD_NS / bins;
  }

  /** The response as it would be measured: counts against the start of each bin, in ns. */
  public SampledCurve response() {
    double[] times = new double[bins];
    double[] counts = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      times[bin] = bin * binWidthNs();
      double z = (times[bin] - RESPONSE_CENTRE_NS) / RESPONSE_SIGMA_NS;
      counts[bin] = Math.rint(1e6 * (normal(z + binWidthNs() / RESPONSE_SIGMA_NS) - normal(z)));
    }
    return new SampledCurve(times, counts);
  }

  /** The bin width, period and response, for {@link DecayDictionary#fit}. */
  public DecaySettings settings() {
    return DecaySettings.of(binWidthNs()).withPeriodNs(PERIOD_NS).withResponse(response());
  }

  /** The dictionary of single lifetimes, fitted to the summed decay without noise. */
  @Override
  public Dictionary dictionary() {
    double[] summed = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      for (int pixel = 0; pixel < photons.length; pixel++) {
        summed[bin] += signal(pixel, bin);
      }
    }
    return DecayDictionary.fit(summed, settings());
  }

  @Override
  double signal(int pixel, int frame) {
    double own = table[row[pixel]][frame];
    double share = own + nextShare[pixel] * (table[row[pixel] + 1][frame] - own);
    return photons[pixel] * share + background / bins;
  }

  @Override
  double record(double expected, int frame, Noise noise) {
    return noise.poisson(expected);
  }
}
