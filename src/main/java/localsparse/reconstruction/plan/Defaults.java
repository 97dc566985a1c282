package localsparse.reconstruction.plan;

import java.util.Arrays;
import java.util.StringJoiner;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.operator.Operator;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.prepare.RunKind;

/** The settings that follow from the noise by a rule. {@link SmoothingSearch} finds the others. */
public final class Defaults {
  /** ADMM's tolerance where it only starts a refit. By trial (3%). */
  private static final double ROUGH = 0.02;

  /** The pilot of a sinogram, whose iterations are dear, may stop at this multiple. */
  private static final double PILOT_OF_SINOGRAM = 5;

  private static final double FINE = 1e-3;
  private static final int ITERATIONS = 3000;

  /**
   * One decay settles soon; mixtures, extras and projections take longer. By trial (1%; gradients
   * 13%).
   */
  private static final int FEW_REFIT_ITERATIONS = 50;

  /** A limit on time: on the PET and spectral phantoms, half as many give the same maps. */
  private static final int MANY_REFIT_ITERATIONS = 150;

  /** δ over the noise. By trial (4%; gradients 8%). */
  private static final double TV = 0.15;

  /** The paper's ṽ, where its coefficients are 1. */
  private static final double SMALL_BOUND = 0.01;

  /** A signal must stand this many deviations above the noise of a dark pixel. By trial (1%). */
  private static final double SIGNIFICANCE = 3;

  /**
   * Smoothing pools pixels, and lowers that noise by at least this factor, unless atoms may cancel.
   * By trial (1%).
   */
  private static final double POOLING = 2;

  /** Even without background, a shape needs a few events: 5 in a pixel, or 0.5 in each of many. */
  private static final double DARK_EVENTS = 2.5;

  private static final double DARK_EVENTS_POOLED = 0.1;

  /**
   * Below this share of the typical brightness lies the blurred rim of a dim specimen, 2 pixels
   * out. By trial (1%).
   */
  private static final double FAINT = 0.08;

  private Defaults() {}

  /** The settings with this strength, unless they have one. */
  public static Settings fill(Settings settings, Strength strength, double value) {
    return settings.get(strength).isPresent() ? settings : settings.with(strength, value);
  }

  /** Fills in the settings of ADMM. */
  static Settings forSolver(Plan plan, CompressedStack data, Operator operator) {
    Settings settings = plan.settings;
    if (!settings.tolerance().isPresent()) {
      boolean starts =
          plan.kind.refit == RunKind.Refit.AUTO
              && (plan.kind.sparsity == 0 || isWellProjected(plan, operator));
      settings =
          settings.withTolerance(
              plan.canStartFromData() ? 1 : starts || plan.kind.hasShapes() ? ROUGH : FINE);
    }
    if (!settings.iterations().isPresent()) {
      settings = settings.withIterations(ITERATIONS);
    }
    if (!settings.refitIterations().isPresent()) {
      settings =
          settings.withRefitIterations(
              plan.kind.poissonScores ? FEW_REFIT_ITERATIONS : MANY_REFIT_ITERATIONS);
    }
    settings =
        settings.withNoise(plan.kind.counts ? Settings.Noise.COUNTS : Settings.Noise.MEASURED);
    float[] spread = operator.pointResponse();
    if (settings.method() == Settings.Method.PUBLISHED) {
      // β keeps out the pixels whose row of AᵀWB is noise; ṽ makes the others 1-sparse.
      double noise = plan.scales.unit * Math.sqrt(Floats.dot(spread, spread, 0, spread.length));
      settings =
          fill(
              settings,
              Strength.BETA,
              (SIGNIFICANCE + 1) * noise * Math.sqrt(data.noise.variance(0)));
      double typical = plan.scales.contrast * plan.scales.imageNoise * plan.scales.unit;
      return fill(fill(settings, Strength.BOUND, SMALL_BOUND * typical), Strength.TV, 0);
    }
    double brightest = Floats.max(data.norms()) * plan.scales.unit;
    if (data.survey.isPart()) {
      // The brightest pixel may lie outside the sample.
      brightest = Math.max(brightest, Doubles.norm(plan.basis.weigh(data.survey.whole().peaks())));
    }
    // No pixel can exceed this, even if all the light came from one point and many atoms.
    double bound = 2 * brightest * Math.sqrt(plan.basis.channels()) / Floats.max(spread);
    settings = fill(settings, Strength.BOUND, Math.max(bound, plan.scales.unit));
    settings = fill(settings, Strength.BETA, 0);
    // Where ADMM only starts a refit of shapes, a change of its δ would only disturb the choices.
    double factor =
        plan.kind.hasShapes() ? Math.signum(settings.smoothing()) : settings.smoothing();
    return fill(settings, Strength.TV, TV * factor * plan.scales.unit / plan.scales.imageNoise);
  }

  /**
   * Whether a sinogram has at least half as many values as its image. The choice of atoms then
   * settles long before ADMM's residuals do; on the phantom it still does with a quarter.
   */
  private static boolean isWellProjected(Plan plan, Operator operator) {
    return !plan.kind.dataAreImages()
        && 2L * operator.dataGrid().size() >= operator.imageGrid().size();
  }

  /** The settings for a fit that only serves to compare strengths. */
  public static Settings forPilot(Settings settings) {
    double factor = settings.imaging().isBlur() ? 1 : PILOT_OF_SINOGRAM;
    return settings.withTolerance(
        Math.max(ROUGH, Math.min(1, factor * settings.tolerance().getAsDouble())));
  }

  /** Fills in the signal threshold, once the background and the smoothing are known. */
  public static Settings withThreshold(Plan plan, CompressedStack data, Background light) {
    Settings settings = plan.settings;
    if (settings.method() == Settings.Method.PUBLISHED) {
      return fill(settings, Strength.THRESHOLD, 0);
    }
    boolean pooled = plan.isSmoothed();
    double deviations =
        SIGNIFICANCE / (pooled && !plan.basis.signed ? POOLING : 1) * plan.scales.imageNoise;
    double background = Doubles.absoluteSum(light.curveAt(0));
    CompressedDictionary basis = plan.basis;
    double[] signalPerAmplitude = new double[basis.atoms()];
    Arrays.setAll(signalPerAmplitude, j -> basis.sums[j] / basis.norms[j]);
    double gain = data.noise.gain;
    double noise =
        data.noise.counts
            ? Math.sqrt(gain * (background + gain * (pooled ? DARK_EVENTS_POOLED : DARK_EVENTS)))
            : Math.sqrt(data.noise.variance(background))
                * plan.scales.unit
                * Doubles.median(signalPerAmplitude);
    double threshold = deviations * noise;
    if (pooled && data.noise.counts) {
      // A dim image is pooled further, and the dark's noise falls with that.
      double pooledNoise = Math.sqrt(gain * background / data.pooledPixels());
      threshold =
          Math.min(
              threshold, Math.max(FAINT * data.brightness.typical, SIGNIFICANCE * pooledNoise));
    }
    return fill(settings, Strength.THRESHOLD, threshold);
  }

  /** The strengths that were not given, as a line for the log. */
  public static String describeChoices(Settings given, Settings chosen) {
    StringJoiner line =
        new StringJoiner(" ", "Chosen from the data: ", "")
            .setEmptyValue("Every strength was given.");
    for (Strength strength : Strength.values()) {
      if (chosen.get(strength).isPresent() && !given.get(strength).isPresent()) {
        line.add(strength.key() + "=" + chosen.get(strength).getAsDouble());
      }
    }
    return line.toString();
  }
}
