package localsparse.reconstruction.tuning;

import static localsparse.reconstruction.Strength.CURVATURE;
import static localsparse.reconstruction.Strength.PENALTY;
import static localsparse.reconstruction.Strength.TEXTURE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import localsparse.compute.Workers;
import localsparse.operator.Imaging;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.CompressedStack;

/**
 * Tests a Gaussian blur against narrower ones, by how well their fits of the sample predict
 * held-out data. Too much smoothing favours a narrow blur and too little a wide one, so each gets
 * the smoothing that suits it best, whatever the user has set.
 *
 * <p>The error rises steeply above the true width and gently below it, and is least at 85 to 100%
 * of it. So a width is too wide only if a much narrower one beats it as well.
 */
public final class BlurTrial {
  /**
   * The least texture that the search for smoothing takes. Under the right blur no phantom predicts
   * best below 0.12. One that is too wide does, as it must ring at every edge to fit at all.
   */
  static final double SUSPECT_TEXTURE = 0.1;

  private static final double NARROWER = 0.85;
  private static final double MUCH_NARROWER = 0.7;

  /**
   * The share of the error that the narrower blur must gain. On seven brain slices it gained up to
   * 0.42% on the true width, and 0.49 to 13% on one that was a fifth too wide.
   */
  private static final double LEAST_GAIN = 0.005;

  /** Sharper edges in the pilots do not tell the widths further apart. */
  private static final int PILOT_ROUNDS = 1;

  /** A wide blur converges slowly, so quick trials can clear it but not condemn it. */
  private static final int[] QUICK_ITERATIONS = {4, 16};

  private static final int THOROUGH_ITERATIONS = 70;

  /** Where the search for smoothing under a blur usually ends. */
  private static final double USUAL_TEXTURE = 0.375;

  private static final double USUAL_PENALTY = 0.6;

  private static final double RUNG = 2.5;
  private static final int RUNGS = 2;

  private final Settings settings;
  private final Trials trials;

  /** By texture and iterations, the errors of the trials so far. */
  private final Map<List<Number>, Double> errors = new HashMap<>();

  private BlurTrial(Settings settings, Trials trials) {
    this.settings = settings;
    this.trials = trials;
  }

  /** Whether a plan's blur can be tested: it must be a Gaussian that a smoothed refit undoes. */
  public static boolean suits(Plan plan) {
    return plan.kind.deblurs()
        && plan.kind.smooths
        && plan.kind.hasShapes()
        && plan.settings.imaging().widened(NARROWER).isPresent();
  }

  /** Whether a plan that {@link #suits} is smoothed as little as under a blur that is too wide. */
  public static boolean isSuspect(Plan plan) {
    return plan.settings.get(TEXTURE).getAsDouble() <= SUSPECT_TEXTURE * plan.settings.smoothing();
  }

  /** Whether the blur of a plan that {@link #suits} is clearly wider than that of the data. */
  public static boolean isTooWide(Plan plan, CompressedStack data, Workers workers) {
    HeldOutSplit split = HeldOutSplit.split(data, workers);
    BlurTrial given = begin(1, plan, split, workers);
    BlurTrial narrowest = begin(MUCH_NARROWER, plan, split, workers);
    for (int iterations : QUICK_ITERATIONS) {
      double toBeat = narrowest.leastError(iterations);
      if (given.error(USUAL_TEXTURE, iterations) <= toBeat
          || given.leastError(iterations) <= toBeat) {
        return false;
      }
    }
    double error = given.leastError(THOROUGH_ITERATIONS);
    return narrowest.leastError(THOROUGH_ITERATIONS) < error
        && begin(NARROWER, plan, split, workers).leastError(THOROUGH_ITERATIONS)
            < (1 - LEAST_GAIN) * error;
  }

  private static BlurTrial begin(double factor, Plan plan, HeldOutSplit split, Workers workers) {
    Imaging blur = plan.settings.imaging().widened(factor).orElseThrow(IllegalStateException::new);
    Settings usual =
        plan.settings
            .withImaging(blur)
            .with(TEXTURE, USUAL_TEXTURE)
            .with(PENALTY, USUAL_PENALTY)
            .with(CURVATURE, 0);
    return new BlurTrial(
        usual, Trials.fitPilot(plan.with(usual), split, PILOT_ROUNDS, workers, done -> {}));
  }

  private double leastError(int iterations) {
    return GeometricSearch.walk(
            USUAL_TEXTURE, RUNG, RUNGS, RUNGS, texture -> error(texture, iterations))
        .score;
  }

  private double error(double texture, int iterations) {
    return errors.computeIfAbsent(
        Arrays.asList(texture, iterations),
        trial -> trials.score(settings.with(TEXTURE, texture), iterations).total);
  }
}
