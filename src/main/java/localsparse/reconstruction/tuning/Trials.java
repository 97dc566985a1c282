package localsparse.reconstruction.tuning;

import java.util.function.DoubleConsumer;
import localsparse.compute.Stage;
import localsparse.compute.Workers;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.fit.Refit;
import localsparse.reconstruction.fit.TileSolver;
import localsparse.reconstruction.plan.Defaults;
import localsparse.reconstruction.plan.Plan;

/** Short refits of the training data under different smoothing, all from one pilot fit. */
final class Trials {

  /** About as many as a search takes; for the progress bar only. */
  private static final double USUAL_COUNT = 8;

  private final Plan plan;
  private final HeldOutSplit validation;
  private final Refit refit;
  private final float[][] start;

  /** Where the short trials start, and the best fit that one of them has found. */
  private float[][] pilot;

  private float[][] best;
  private double leastTotal = Double.POSITIVE_INFINITY;
  private final DoubleConsumer progress;
  private int count;

  private Trials(
      Plan plan,
      HeldOutSplit validation,
      Refit refit,
      float[][] start,
      float[][] pilot,
      DoubleConsumer progress) {
    this.plan = plan;
    this.validation = validation;
    this.refit = refit;
    this.start = start;
    this.pilot = pilot;
    this.progress = progress;
  }

  /** Fits the pilot under the plan's smoothing, in so many rounds of {@link Refit#settle}. */
  static Trials fitPilot(
      Plan plan, HeldOutSplit validation, int rounds, Workers workers, DoubleConsumer progress) {
    TileSolver solver =
        new TileSolver(plan.with(Defaults.forPilot(plan.settings)), validation.training, workers);
    float[][] start = solver.start(Stage.part(progress, 0, 0.2));
    Refit refit = solver.refit(start);
    float[][] pilot =
        refit.settle(
            start,
            plan.smoothing(),
            plan.kind.hasShapes() ? rounds : 1,
            Stage.part(progress, 0.2, 0.3));
    validation.setPilot(refit.objective, pilot);
    return new Trials(plan, validation, refit, start, pilot, progress);
  }

  /** Further trials start from the best so far, and need not settle again what that has settled. */
  void keepBest() {
    pilot = best;
  }

  Score score(Settings settings, int iterations) {
    return score(pilot, settings, Refit.Aim.TRIAL, iterations);
  }

  /**
   * From where the real refit starts, and for about as long: the pilot can flatter a stiff penalty.
   */
  Score scoreAfresh(Settings settings) {
    return score(start, settings, Refit.Aim.MAPS, refit.iterations());
  }

  private Score score(float[][] from, Settings settings, Refit.Aim aim, int iterations) {
    float[][] x = refit.descend(from, plan.with(settings).smoothing(), aim, iterations, done -> {});
    progress.accept(0.3 + 0.7 * Math.min(1, ++count / USUAL_COUNT));
    Score score = validation.score(refit.objective, x);
    best = score.total < leastTotal ? x : best;
    leastTotal = Math.min(leastTotal, score.total);
    return score;
  }
}
