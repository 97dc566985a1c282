package localsparse.reconstruction;

import static localsparse.reconstruction.Strength.CURVATURE;
import static localsparse.reconstruction.Strength.PENALTY;
import static localsparse.reconstruction.Strength.TEXTURE;

import java.util.function.DoubleConsumer;
import localsparse.compute.Workers;

/**
 * Chooses the refit's smoothing by fitting the sample. The smoothing is the one that best predicts
 * data which the fit has not seen: first for the brightness, and then for the shapes, once as
 * regions with edges and once as smooth slopes.
 */
final class Calibration {
  /** Where each search starts, in units of the noise. */
  private static final double FIRST_PENALTY = 0.6;

  private static final double FIRST_TEXTURE = 0.15;

  /** The curvature penalty that predicts best where a step penalty of 1 does, roughly. */
  private static final double CURVATURE_PER_PENALTY = 12;

  private static final double MOST_FIRST_CURVATURE = 12;

  /**
   * A prediction is blurred again, which hides the finest noise of a map from its score. So the
   * shapes are smoothed by this factor more than predicts best.
   */
  private static final double UNSEEN = 1.2;

  private static final int RUNGS = 4;
  private static final int TEXTURE_ITERATIONS = 10;
  private static final int SHAPE_ITERATIONS = 20;

  private Calibration() {}

  /** Whether the refit may be smoothed by strengths that the data choose. */
  static boolean smooths(Settings settings) {
    return Plan.isAutoRefit(settings)
        && settings.get(Strength.TV).orElse(1) > 0
        && settings.smoothing() > 0;
  }

  /** The plan's settings with the three penalties filled in. */
  static Settings choose(Plan plan, Prepared data, Workers workers, DoubleConsumer progress) {
    Settings settings = plan.settings;
    boolean smooths = smooths(settings);
    if (!smooths || !plan.hasShapes() || isSet(settings, PENALTY) || isSet(settings, CURVATURE)) {
      settings = Defaults.fill(Defaults.fill(settings, PENALTY, 0), CURVATURE, 0);
    }
    settings = smooths ? settings : Defaults.fill(settings, TEXTURE, 0);
    if (isSet(settings, PENALTY) && isSet(settings, TEXTURE)) {
      return settings;
    }
    Settings first = atFirstRungs(settings);
    Trials trials = new Trials(plan.with(first), new Validation(data, workers), workers, progress);
    return search(settings, first, trials, plan.isEntangled());
  }

  private static boolean isSet(Settings settings, Strength strength) {
    return settings.get(strength).isPresent();
  }

  private static Settings atFirstRungs(Settings settings) {
    Settings stepped = Defaults.fill(Defaults.fill(settings, PENALTY, FIRST_PENALTY), CURVATURE, 0);
    return Defaults.fill(stepped, TEXTURE, FIRST_TEXTURE);
  }

  /**
   * Where a pixel's numbers can stand in for each other, smoothing biases them far more than it
   * changes the prediction. A {@code cautious} search therefore climbs only one rung.
   */
  private static Settings search(
      Settings settings, Settings first, Trials trials, boolean cautious) {
    int up = cautious ? 1 : RUNGS;
    Settings chosen = settings;
    double texture = first.get(TEXTURE).getAsDouble();
    if (!isSet(settings, TEXTURE)) {
      texture =
          new Ladder(
                  FIRST_TEXTURE,
                  2.5,
                  RUNGS - 1,
                  Math.min(up, RUNGS - 1),
                  t -> trials.score(first.with(TEXTURE, t), TEXTURE_ITERATIONS).total)
              .best;
      chosen = chosen.with(TEXTURE, settings.smoothing() * texture);
    }
    if (isSet(settings, PENALTY)) {
      return chosen;
    }
    Settings flat = first.with(TEXTURE, texture).with(PENALTY, 0);
    Ladder steps =
        new Ladder(
            FIRST_PENALTY,
            2,
            RUNGS,
            up,
            p -> trials.score(flat.with(PENALTY, p), SHAPE_ITERATIONS).shapes);
    double factor = (cautious ? 1 : UNSEEN) * settings.smoothing();
    double alike = Math.min(MOST_FIRST_CURVATURE, CURVATURE_PER_PENALTY * steps.best);
    Score curved = trials.scoreAfresh(flat.with(CURVATURE, alike));
    // The blur hides most of what a lost edge costs, so slopes must win beyond doubt.
    if (curved.shapes + curved.doubt >= steps.score) {
      return chosen.with(PENALTY, factor * steps.best).with(CURVATURE, 0);
    }
    Ladder slopes =
        new Ladder(
            alike,
            2.5,
            RUNGS - 1,
            Math.min(up, RUNGS - 1),
            c -> (c == alike ? curved : trials.scoreAfresh(flat.with(CURVATURE, c))).shapes);
    return chosen.with(PENALTY, 0).with(CURVATURE, factor * slopes.best);
  }
}
