package localsparse.reconstruction;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;

/** The second run on one patch: from the selected atoms to the fields that fit best. */
final class Refit {
  /** After so many iterations the fields are off the grid, and their tangents are taken again. */
  private static final int FIRST_ITERATIONS = 15;

  /** One curve of counts settles soon; mixtures, extras and projections take longer. */
  private static final int FEW_ITERATIONS = 50;

  private static final int MANY_ITERATIONS = 150;

  /** A descent stops when an iteration gains less log-likelihood than this for each pixel. */
  private static final double TOLERANCE = 2e-5;

  /** Two tests for each pixel, which vary slowly along the family, lie in this many channels. */
  private static final int TESTED_CHANNELS = 4;

  final RefitObjective objective;
  private final Plan plan;
  private final Lbfgs optimiser;
  private final boolean keepsToTangents;

  /** A refit that keeps to the support of {@code start}, if the atoms stay on their grid. */
  Refit(
      Plan plan,
      Patch patch,
      Operator operator,
      Neighbours neighbours,
      float[][] start,
      Workers workers) {
    this.plan = plan;
    PixelModel model = plan.model;
    int channels =
        Math.min(patch.channels.length, model.hasOwnTests() ? TESTED_CHANNELS : Integer.MAX_VALUE);
    Patch data = patch.withChannels(Arrays.copyOf(patch.channels, channels));
    objective = new RefitObjective(model, operator, neighbours, data, workers);
    keepsToTangents =
        model.hasOwnTests()
            || (model instanceof SingleModel && !plan.settings.imaging().isSharp(patch.grid));
    if (keepsToTangents) {
      objective.keepToTangentsAt(start);
    }
    if (plan.sparsity() == 1
        && !plan.hasShapes()
        && plan.settings.imaging().isBlur()
        && plan.isSmoothed()) {
      float[] spread = operator.pointResponse();
      double pointGain = Floats.dot(spread, spread, 0, spread.length);
      new Relabelling(plan, operator.imageGrid(), patch.regions, start, pointGain).run(objective);
    }
    boolean restricted =
        !plan.hasShapes() && (plan.sparsity() > 0 || !Plan.isAutoRefit(plan.settings));
    optimiser =
        new Lbfgs(objective, operator.imageGrid(), restricted ? support(start) : null, workers);
  }

  private boolean[][] support(float[][] start) {
    boolean[][] support = new boolean[start.length][start[0].length];
    for (int f = 0; f < start.length; f++) {
      for (int i = 0; i < start[f].length; i++) {
        support[f][i] = start[f][i] != 0 || f >= plan.basis.atoms();
      }
    }
    return support;
  }

  /** The whole refit, under the plan's smoothing. */
  float[][] run(float[][] start, DoubleConsumer progress) {
    float[][] x = start;
    if (plan.hasShapes()) {
      x = descend(x, plan.smoothing(), FIRST_ITERATIONS, Stage.part(progress, 0, 0.2));
      settleOn(x);
    }

    return descend(x, plan.smoothing(), iterations(), Stage.part(progress, 0.2, 1));
  }

  /** The most iterations of the main descent. */
  int iterations() {
    return plan.model.hasOwnTests() ? FEW_ITERATIONS : MANY_ITERATIONS;
  }

  /** Takes the edges and the tangents from a first fit. */
  void settleOn(float[][] x) {
    if (plan.hasShapes()) {
      objective.followEdgesOf(x);
    }
    if (keepsToTangents) {
      objective.keepToTangentsAt(x);
    }
  }

  /** New fields, at most so many iterations on from {@code start}. */
  float[][] descend(float[][] start, Smoothing smoothing, int iterations, DoubleConsumer progress) {
    objective.setSmoothing(smoothing);
    return optimiser.minimise(start, iterations, TOLERANCE, progress);
  }
}
