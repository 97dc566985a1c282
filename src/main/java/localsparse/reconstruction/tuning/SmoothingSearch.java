package localsparse.reconstruction.tuning;

import static localsparse.reconstruction.Strength.CURVATURE;
import static localsparse.reconstruction.Strength.PENALTY;
import static localsparse.reconstruction.Strength.TEXTURE;

import java.util.function.DoubleConsumer;
import localsparse.compute.Workers;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.plan.Defaults;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.prepare.RunKind;

/**
 * Chooses the refit's smoothing by fitting the sample. The smoothing is the one that best predicts
 * data which the fit has not seen: first for the brightness, and then for the shapes, once as
 * regions with edges and once as smooth slopes.
 */
public final class SmoothingSearch {
  /** Where a search starts, in units of the noise, and how it treats what it finds. */
  private enum Course {
    /**
     * A prediction is blurred again, which hides the finest noise of a map from its score. So the
     * shapes are smoothed a fifth more than predicts best.
     */
    BLURRED(0.15, 0.6, RUNGS, 1.2, 1.2),

    /**
     * With no blur to pool them, pixels need more smoothing from the start: a noisy pilot shows
     * edges everywhere. The score sees all of a map's noise, but short trials undervalue a stiff
     * penalty on steps: a fifth more lowers the error of measured stacks by up to 4%.
     */
    SHARP(0.9, 1.2, RUNGS, 1.2, 1),

    /**
     * Where a pixel's numbers can stand in for each other, smoothing biases them far more than it
     * changes the prediction. So the search climbs only one rung.
     */
    CAUTIOUS(0.15, 0.6, 1, 1, 1);

    final double texture;
    final double penalty;
    final int rungsUp;
    final double stepSurplus;
    final double slopeSurplus;

    Course(double texture, double penalty, int rungsUp, double stepSurplus, double slopeSurplus) {
      this.texture = texture;
      this.penalty = penalty;
      this.rungsUp = rungsUp;
      this.stepSurplus = stepSurplus;
      this.slopeSurplus = slopeSurplus;
    }
  }

  /**
   * The curvature penalty that predicts best where a step penalty of 1 does, roughly. By trial (1%;
   * gradients 21%).
   */
  private static final double CURVATURE_PER_PENALTY = 12;

  /** By trial (1%; gradients 21%). */
  private static final double MOST_FIRST_CURVATURE = 12;

  /** A stronger texture penalty can predict better, but lowers the amplitude of whole regions. */
  private static final double MOST_TEXTURE = 2.5;

  private static final double TEXTURE_RUNG = 2.5;
  private static final int RUNGS = 4;

  /** The most of each trial. With 10, the errors of the phantoms are lower by 3% at the most. */
  private static final int TEXTURE_ITERATIONS = 7;

  /** From 10 to 40, the errors of the small phantoms change by less than 1%. */
  private static final int SHAPE_ITERATIONS = 14;

  /** A third round of the pilot seldom changes a choice. */
  private static final int PILOT_ROUNDS = 2;

  private SmoothingSearch() {}

  /** The plan's settings with the three penalties filled in. */
  public static Settings choose(
      Plan plan, CompressedStack data, Workers workers, DoubleConsumer progress) {
    Settings settings = plan.settings;
    boolean smooths = plan.kind.smooths;
    if (!smooths
        || !plan.kind.hasShapes()
        || isSet(settings, PENALTY)
        || isSet(settings, CURVATURE)) {
      settings = Defaults.fill(Defaults.fill(settings, PENALTY, 0), CURVATURE, 0);
    }
    settings = smooths ? settings : Defaults.fill(settings, TEXTURE, 0);
    if (isSet(settings, PENALTY) && isSet(settings, TEXTURE)) {
      return settings;
    }
    Course course = plan.kind.optics == RunKind.Optics.SHARP ? Course.SHARP : Course.BLURRED;
    course = plan.isEntangled() ? Course.CAUTIOUS : course;
    Settings first = atFirstRungs(settings, course);
    Trials trials =
        Trials.fitPilot(
            plan.with(first), HeldOutSplit.split(data, workers), PILOT_ROUNDS, workers, progress);
    return search(plan.with(settings), first, trials, course);
  }

  private static boolean isSet(Settings settings, Strength strength) {
    return settings.get(strength).isPresent();
  }

  private static Settings atFirstRungs(Settings settings, Course course) {
    Settings stepped =
        Defaults.fill(Defaults.fill(settings, PENALTY, course.penalty), CURVATURE, 0);
    return Defaults.fill(stepped, TEXTURE, course.texture);
  }

  /**
   * The first curvature that is tried suits lifetimes. Other parameters, such as the onset of a
   * wave, can span many times their noise and want less: a {@code persistent} search goes on to
   * find it.
   */
  private static Settings search(Plan plan, Settings first, Trials trials, Course course) {
    Settings settings = plan.settings;
    boolean persistent = course != Course.CAUTIOUS && !plan.kind.poissonScores;
    int up = course.rungsUp;
    Settings chosen = settings;
    double texture = first.get(TEXTURE).getAsDouble();
    if (!isSet(settings, TEXTURE)) {
      texture = bestTexture(plan, first, trials, course);
      chosen = chosen.with(TEXTURE, settings.smoothing() * texture);
      trials.keepBest();
    }
    if (isSet(settings, PENALTY)) {
      return chosen;
    }
    Settings flat = first.with(TEXTURE, texture).with(PENALTY, 0);
    GeometricSearch steps =
        GeometricSearch.walk(
            course.penalty,
            2,
            RUNGS,
            up,
            p -> trials.score(flat.with(PENALTY, p), SHAPE_ITERATIONS).shapes);
    double factor = settings.smoothing();
    Settings stepped =
        chosen.with(PENALTY, factor * course.stepSurplus * steps.best).with(CURVATURE, 0);
    double alike = Math.min(MOST_FIRST_CURVATURE, CURVATURE_PER_PENALTY * steps.best);
    Settings sloped = flat.with(CURVATURE, alike);
    // A short trial from the pilot flatters slopes, so if they lose it they need no long one.
    if (!persistent && !wins(trials.score(sloped, SHAPE_ITERATIONS), steps)) {
      return stepped;
    }
    Score curved = trials.scoreAfresh(sloped);
    if (!persistent && !wins(curved, steps)) {
      return stepped;
    }
    GeometricSearch slopes =
        GeometricSearch.walk(
            alike,
            2.5,
            RUNGS - 1,
            Math.min(up, RUNGS - 1),
            c -> (c == alike ? curved : trials.scoreAfresh(flat.with(CURVATURE, c))).shapes);
    // Steps turn the slope of a wave into terraces, which a blur hides as it does a lost edge.
    return slopes.score < steps.score - (plan.start.anywhere ? curved.doubt : 0)
        ? chosen.with(PENALTY, 0).with(CURVATURE, factor * course.slopeSurplus * slopes.best)
        : stepped;
  }

  private static double bestTexture(Plan plan, Settings first, Trials trials, Course course) {
    double least = BlurTrial.suits(plan) ? BlurTrial.SUSPECT_TEXTURE : 0;
    int room = (int) (Math.log(MOST_TEXTURE / course.texture) / Math.log(TEXTURE_RUNG));
    GeometricSearch search =
        GeometricSearch.walk(
            course.texture,
            TEXTURE_RUNG,
            least > 0 ? 1 : RUNGS - 1,
            Math.min(course.rungsUp, room),
            t -> trials.score(first.with(TEXTURE, t), TEXTURE_ITERATIONS).total);
    return Math.max(least, search.best);
  }

  /** The blur hides most of what a lost edge costs, so slopes must win beyond doubt. */
  private static boolean wins(Score slopes, GeometricSearch steps) {
    return slopes.shapes < steps.score - slopes.doubt;
  }
}
