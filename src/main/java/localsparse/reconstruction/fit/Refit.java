package localsparse.reconstruction.fit;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import localsparse.compute.Floats;
import localsparse.compute.Stage;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.penalty.Smoothing;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.reconstruction.tile.TileData;

/** The second run on one tile: from the selected atoms to the fields that fit best. */
public final class Refit {
  /**
   * The edges are taken so many times, each time from a fit that the last edges have sharpened.
   * Against once, this lowers the error of PET phantoms with sharp organs by a fifth, and raises
   * that of a thin cortex under correlated noise by up to 2%.
   */
  private static final int ROUNDS = 3;

  /** One lifetime gains nothing from a third. */
  private static final int ROUNDS_OF_A_DECAY = 2;

  /** The most iterations of a round. A noisy wave needs them. */
  private static final int ROUND_ITERATIONS = 15;

  /** When a descent stops: the log-likelihood that an iteration gains for each bright pixel. */
  public enum Aim {
    /** Near enough to see the edges. */
    EDGES(4e-2),

    /** Near enough to compare one smoothing with another. */
    TRIAL(3e-3),

    /** The result. */
    MAPS(3e-4);

    private final double gain;

    Aim(double gain) {
      this.gain = gain;
    }
  }

  public final RefitObjective objective;
  private final Plan plan;
  private final Lbfgs optimiser;
  private final boolean keepsToTangents;
  private final double brightPixels;

  private Refit(
      Plan plan,
      RefitObjective objective,
      Lbfgs optimiser,
      boolean keepsToTangents,
      double brightPixels) {
    this.plan = plan;
    this.objective = objective;
    this.optimiser = optimiser;
    this.keepsToTangents = keepsToTangents;
    this.brightPixels = brightPixels;
  }

  /**
   * A refit that keeps to the support of {@code start}, if the atoms stay on their grid. It may
   * relabel the start.
   */
  static Refit prepare(
      Plan plan,
      TileData tile,
      Operator operator,
      Neighbours neighbours,
      float[][] start,
      Workers workers) {
    PixelModel model = plan.model;
    TileData data = tile.withChannels(Arrays.copyOf(tile.channels, plan.testedChannels()));
    RefitObjective objective = RefitObjective.create(model, operator, neighbours, data, workers);
    boolean keepsToTangents =
        plan.kind.poissonScores
            || (plan.kind.pixel == RunKind.Pixel.ONE_CURVE
                && plan.kind.optics != RunKind.Optics.SHARP);
    if (keepsToTangents) {
      objective.keepToTangentsAt(start);
    }
    if (plan.kind.sparsity == 1
        && !plan.kind.hasShapes()
        && plan.kind.dataAreImages()
        && plan.isSmoothed()) {
      float[] spread = operator.pointResponse();
      double pointGain = Floats.dot(spread, spread, 0, spread.length);
      new Relabelling(plan, operator.imageGrid(), tile.regions, start, pointGain).run(objective);
    }
    boolean restricted =
        !plan.kind.hasShapes() && (plan.kind.sparsity > 0 || plan.kind.refit != RunKind.Refit.AUTO);
    Lbfgs optimiser =
        new Lbfgs(
            objective, operator.imageGrid(), restricted ? support(plan, start) : null, workers);
    return new Refit(
        plan, objective, optimiser, keepsToTangents, brightShare(data) * start[0].length);
  }

  /**
   * The share of the data that their energy is spread over, so that empty space hastens no stop.
   */
  private static double brightShare(TileData data) {
    float[] squares = Floats.product(data.channels[0], data.channels[0]);
    double typical = Floats.selfWeightedMean(squares);
    return typical > 0 ? Floats.sum(squares, 0, squares.length) / typical / squares.length : 1;
  }

  private static boolean[][] support(Plan plan, float[][] start) {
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
    int rounds = plan.kind.poissonScores ? ROUNDS_OF_A_DECAY : ROUNDS;
    float[][] x =
        plan.kind.hasShapes()
            ? settle(start, plan.smoothing(), rounds, Stage.part(progress, 0, 0.4))
            : start;
    return descend(x, plan.smoothing(), Aim.MAPS, iterations(), Stage.part(progress, 0.4, 1));
  }

  /** The most iterations of the main descent. */
  public int iterations() {
    return plan.settings.refitIterations().getAsInt();
  }

  /** A first fit, from which the edges are taken so many times, and then the tangents. */
  public float[][] settle(
      float[][] start, Smoothing smoothing, int rounds, DoubleConsumer progress) {
    float[][] x = start;
    for (int round = 0; round < rounds; round++) {
      x =
          descend(
              x,
              smoothing,
              Aim.EDGES,
              ROUND_ITERATIONS,
              Stage.part(progress, (double) round / rounds, (round + 1.0) / rounds));
      followEdgesOf(x);
    }
    if (keepsToTangents) {
      objective.keepToTangentsAt(x);
    }
    return x;
  }

  /** Takes the edges alone, which is enough for the fields that it was prepared with. */
  void followEdgesOf(float[][] x) {
    if (plan.kind.hasShapes()) {
      objective.followEdgesOf(x);
    }
  }

  /** New fields, at most so many iterations on from {@code start}. */
  public float[][] descend(
      float[][] start, Smoothing smoothing, Aim aim, int iterations, DoubleConsumer progress) {
    objective.setSmoothing(smoothing);
    return optimiser.minimise(start, iterations, aim.gain * brightPixels, progress);
  }

  /** The course of the last descent. */
  Descent lastDescent() {
    return optimiser.lastDescent();
  }
}
