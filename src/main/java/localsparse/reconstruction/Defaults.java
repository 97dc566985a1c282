package localsparse.reconstruction;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Operator;

/** The settings that follow from the noise by a rule. {@link Calibration} finds the others. */
final class Defaults {
  /** ADMM's tolerance where it only starts the refit, picks the atoms, or gives the result. */
  private static final double ROUGH = Roughness.prop("rough", 3e-2);

  private static final double FINE = 1e-3;
  private static final int ITERATIONS = 3000;

  /** δ over the noise. */
  private static final double TV = Roughness.prop("tv", 0.15);

  /** The paper's ṽ, where its coefficients are 1. */
  private static final double SMALL_BOUND = 0.01;

  /** A signal must stand this many deviations above the noise of a dark pixel. */
  private static final double SIGNIFICANCE = 3;

  /** Smoothing pools pixels, and lowers that noise by at least this factor. */
  private static final double POOLING = 2;

  private Defaults() {}

  static Settings fill(Settings settings, Strength strength, double value) {
    return settings.get(strength).isPresent() ? settings : settings.with(strength, value);
  }

  /** Fills in the settings of ADMM. */
  static Settings forSolver(Plan plan, Prepared data, Workers workers) {
    Settings settings = plan.settings;
    if (!settings.tolerance().isPresent()) {
      boolean picks = plan.sparsity() > 0 && !plan.hasShapes();
      settings = settings.withTolerance(Plan.isAutoRefit(settings) && !picks ? ROUGH : FINE);
    }
    if (!settings.iterations().isPresent()) {
      settings = settings.withIterations(ITERATIONS);
    }
    Operator operator = settings.imaging().on(data.sample.grid, workers);
    Grid image = operator.imageGrid();
    float[] point = new float[image.size()];
    point[image.index(image.width() / 2, image.height() / 2, image.depth() / 2)] = 1;
    float[] spread = operator.applyTo(point);
    double brightest = brightest(data.patch.channels) * plan.unit;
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
    // No pixel can exceed this, even if all the light came from one point and many atoms.
    double bound = 2 * brightest * Math.sqrt(plan.basis.channels()) / Floats.max(spread);
    settings = fill(settings, Strength.BOUND, Math.max(bound, plan.unit));
    settings = fill(settings, Strength.BETA, 0);
    return fill(settings, Strength.TV, TV * settings.smoothing() * plan.unit / plan.imageNoise);
  }

  private static double brightest(float[][] channels) {
    float[] squares = new float[channels[0].length];
    for (float[] channel : channels) {
      Floats.addProduct(channel, channel, squares, 0, squares.length);
    }
    return Math.sqrt(Floats.max(squares));
  }

  /** Fills in the signal threshold, once the baseline and the smoothing are known. */
  static Settings withThreshold(Plan plan, Prepared data) {
    Settings settings = plan.settings;
    if (settings.method() == Settings.Method.PUBLISHED) {
      return fill(settings, Strength.THRESHOLD, 0);
    }
    boolean pooled =
        settings.refit() ? !plan.smoothing().isNone() : settings.get(Strength.TV).getAsDouble() > 0;
    double deviations = SIGNIFICANCE / (pooled ? POOLING : 1) * plan.imageNoise;
    double background = settings.get(Strength.BACKGROUND).orElse(0);
    Basis basis = plan.basis;
    double[] signalPerAmplitude = new double[basis.atoms()];
    Arrays.setAll(signalPerAmplitude, j -> basis.sums[j] / basis.norms[j]);
    double noise =
        data.noise.counts
            ? Math.sqrt(background + 0.1)
            : Math.sqrt(data.noise.variance(background))
                * plan.unit
                * Doubles.median(signalPerAmplitude);
    return fill(settings, Strength.THRESHOLD, deviations * noise);
  }
}
