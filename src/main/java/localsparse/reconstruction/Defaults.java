package localsparse.reconstruction;

import java.util.Arrays;
import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;

/** The settings that follow from the noise by a rule. {@link Calibration} finds the others. */
final class Defaults {
  /**
   * ADMM's tolerance where it only starts a refit of shapes, or one of amplitudes, and otherwise.
   */
  private static final double ROUGHEST = 0.15;

  private static final double ROUGH = 0.02;
  private static final double FINE = 1e-3;
  private static final int ITERATIONS = 3000;

  /** δ over the noise. */
  private static final double TV = 0.15;

  /** The paper's ṽ, where its coefficients are 1. */
  private static final double SMALL_BOUND = 0.01;

  /** A signal must stand this many deviations above the noise of a dark pixel. */
  private static final double SIGNIFICANCE = 3;

  /**
   * Smoothing pools pixels, and lowers that noise by at least this factor, unless atoms may cancel.
   */
  private static final double POOLING = 2;

  /** Fewer pixels without a blur are likely a list of regions, whose neighbours mean nothing. */
  private static final int FEWEST_PIXELS = 200;

  /** Even without background, a shape needs a few events: 5 in a pixel, or 0.5 in each of many. */
  private static final double DARK_EVENTS = 2.5;

  private static final double DARK_EVENTS_POOLED = 0.1;

  private Defaults() {}

  static Settings fill(Settings settings, Strength strength, double value) {
    return settings.get(strength).isPresent() ? settings : settings.with(strength, value);
  }

  /** Fills in what the preparation needs to know. */
  static Settings beforePreparing(
      Settings settings, Dictionary dictionary, Survey survey, Progress progress) {
    boolean asSolved = settings.method() == Settings.Method.PUBLISHED;
    int sparsity = settings.sparsity().orElse(asSolved ? 0 : dictionary.defaultSparsity());
    boolean few =
        survey.usableCount() < FEWEST_PIXELS && settings.imaging().isSharp(survey.frames().grid());
    if (few && !asSolved && !settings.get(Strength.TV).isPresent()) {
      progress.log("Too few pixels to choose a smoothing from: nothing is smoothed (tv=0).");
    }
    return (few ? fill(settings, Strength.TV, 0) : settings).withSparsity(sparsity);
  }

  /** Fills in the settings of ADMM. */
  static Settings forSolver(Plan plan, Prepared data, Workers workers) {
    Settings settings = plan.settings;
    if (!settings.tolerance().isPresent()) {
      boolean starts = Plan.isAutoRefit(settings) && plan.sparsity() == 0;
      settings =
          settings.withTolerance(
              plan.startsAnywhere && plan.basis.extras() == 0
                  ? ROUGHEST
                  : starts || plan.hasShapes() ? ROUGH : FINE);
    }
    if (!settings.iterations().isPresent()) {
      settings = settings.withIterations(ITERATIONS);
    }
    float[] spread = settings.imaging().on(data.sample.grid, workers).pointResponse();
    if (settings.method() == Settings.Method.PUBLISHED) {
      // β keeps out the pixels whose row of AᵀWB is noise; ṽ makes the others 1-sparse.
      double noise = plan.unit * Math.sqrt(Floats.dot(spread, spread, 0, spread.length));
      settings =
          fill(
              settings,
              Strength.BETA,
              (SIGNIFICANCE + 1) * noise * Math.sqrt(data.noise.variance(0)));
      double typical = plan.contrast * plan.imageNoise * plan.unit;
      return fill(fill(settings, Strength.BOUND, SMALL_BOUND * typical), Strength.TV, 0);
    }
    double brightest = Floats.max(data.norms()) * plan.unit;
    // No pixel can exceed this, even if all the light came from one point and many atoms.
    double bound = 2 * brightest * Math.sqrt(plan.basis.channels()) / Floats.max(spread);
    settings = fill(settings, Strength.BOUND, Math.max(bound, plan.unit));
    settings = fill(settings, Strength.BETA, 0);
    // Where ADMM only starts a refit of shapes, a change of its δ would only disturb the choices.
    double factor = plan.hasShapes() ? Math.signum(settings.smoothing()) : settings.smoothing();
    return fill(settings, Strength.TV, TV * factor * plan.unit / plan.imageNoise);
  }

  /** The settings for a fit that only serves to compare strengths. */
  static Settings forPilot(Settings settings) {
    return settings.withTolerance(Math.max(ROUGH, settings.tolerance().getAsDouble()));
  }

  /** Fills in the signal threshold, once the baseline and the smoothing are known. */
  static Settings withThreshold(Plan plan, Prepared data) {
    Settings settings = plan.settings;
    if (settings.method() == Settings.Method.PUBLISHED) {
      return fill(settings, Strength.THRESHOLD, 0);
    }
    boolean pooled = plan.isSmoothed();
    double deviations =
        SIGNIFICANCE / (pooled && !plan.basis.signed ? POOLING : 1) * plan.imageNoise;
    double background = settings.get(Strength.BACKGROUND).orElse(0);
    Basis basis = plan.basis;
    double[] signalPerAmplitude = new double[basis.atoms()];
    Arrays.setAll(signalPerAmplitude, j -> basis.sums[j] / basis.norms[j]);
    double noise =
        data.noise.counts
            ? Math.sqrt(background + (pooled ? DARK_EVENTS_POOLED : DARK_EVENTS))
            : Math.sqrt(data.noise.variance(background))
                * plan.unit
                * Doubles.median(signalPerAmplitude);
    return fill(settings, Strength.THRESHOLD, deviations * noise);
  }
}
