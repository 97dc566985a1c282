package localsparse.reconstruction;

import java.util.function.DoubleConsumer;
import localsparse.compute.Workers;

/** Short refits of the training data under different smoothing, all from one pilot fit. */
final class Trials {
  private static final int PILOT_ITERATIONS = 25;

  /** About as many as a search takes; for the progress bar only. */
  private static final double USUAL_COUNT = 8;

  private final Plan plan;
  private final Validation validation;
  private final Refit refit;
  private final float[][] start;
  private final float[][] pilot;
  private final DoubleConsumer progress;
  private int count;

  /** Fits the pilot under the plan's smoothing. */
  Trials(Plan plan, Validation validation, Workers workers, DoubleConsumer progress) {
    this.plan = plan;
    this.validation = validation;
    this.progress = progress;
    PatchSolver solver =
        new PatchSolver(plan.with(Defaults.forPilot(plan.settings)), validation.training, workers);
    start = solver.start(Stage.part(progress, 0, 0.2));
    refit = solver.refit(start);
    pilot =
        refit.descend(start, plan.smoothing(), PILOT_ITERATIONS, Stage.part(progress, 0.2, 0.3));
    refit.settleOn(pilot);
    validation.setPilot(refit.objective, pilot);
  }

  Score score(Settings settings, int iterations) {
    return score(pilot, settings, iterations);
  }

  /**
   * From where the real refit starts, and for about as long: the pilot can flatter a stiff penalty.
   */
  Score scoreAfresh(Settings settings) {
    return score(start, settings, refit.iterations());
  }

  private Score score(float[][] from, Settings settings, int iterations) {
    float[][] x = refit.descend(from, plan.with(settings).smoothing(), iterations, done -> {});
    progress.accept(0.3 + 0.7 * Math.min(1, ++count / USUAL_COUNT));
    return validation.score(refit.objective, x);
  }
}
