package localsparse.reconstruction;

import java.util.function.DoubleConsumer;
import localsparse.compute.Floats;
import localsparse.compute.Workers;

/** Short refits of the training data under different smoothing, all from one pilot fit. */
final class Trials {
  private final int PILOT_ITERATIONS = Integer.getInteger("pits", 40);
  private final int ITERATIONS = Integer.getInteger("tits", 25);
  private static final double TOLERANCE = 2e-5;

  /** About as many as a search takes; for the progress bar only. */
  private static final double USUAL_COUNT = 10;

  private final Plan plan;
  private final Validation validation;
  private final RefitObjective objective;

  private final Lbfgs optimiser;
  private final float[][] pilot;
  private final float[][] reference;
  private final DoubleConsumer progress;
  private int count;

  /** Fits the pilot under the plan's smoothing. */
  Trials(Plan plan, Validation validation, Workers workers, DoubleConsumer progress) {
    this.plan = plan;
    this.validation = validation;
    this.progress = progress;
    PatchSolver solver = new PatchSolver(plan, validation.training, workers);
    float[][] start = solver.start(plan, Stage.part(progress, 0, 0.2));
    objective = solver.objective(plan, start);
    optimiser = solver.optimiser(plan, objective, start);
    objective.setSmoothing(plan.smoothing());

    pilot = optimiser.minimise(start, PILOT_ITERATIONS, TOLERANCE, Stage.part(progress, 0.2, 0.3));
    reference = Floats.copy(objective.predict(pilot));
  }

  /** The two {@link Validation#score}s of a refit under these settings. */
  double[] score(Settings settings) {
    objective.setSmoothing(plan.with(settings).smoothing());
    float[][] x = optimiser.minimise(pilot, ITERATIONS, TOLERANCE, done -> {});
    progress.accept(0.3 + 0.7 * Math.min(1, ++count / USUAL_COUNT));
    double[] s = validation.score(objective, x, reference);
    if (Boolean.getBoolean("v"))
      System.err.printf(
          "  p%.2f c%.2f t%.3f: %.1f %.1f%n",
          settings.get(Strength.PENALTY).getAsDouble(),
          settings.get(Strength.CURVATURE).getAsDouble(),
          settings.get(Strength.TEXTURE).getAsDouble(),
          s[0],
          s[1]);
    return s;
  }
}
