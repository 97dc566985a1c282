package localsparse.reconstruction.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import localsparse.compute.Stage;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.reconstruction.tile.TileData;
import localsparse.solver.Iteration;

/**
 * Solve, select and refit on one tile: a pure function of a {@link Plan} and a {@link TileData}.
 */
public final class TileSolver {
  /** Iterations that answer a small change of the data: they gain 98% of what more would. */
  private static final int SHORT_REFIT = 5;

  /** A stiff curvature answers later: it is a third worse with 6. */
  private static final int SHORT_CURVED_REFIT = 16;

  private final Plan plan;
  private final TileData tile;
  private final Workers workers;
  private final Operator operator;
  private final Neighbours neighbours;
  private final TileStart starter;

  private Optional<Descent> descent = Optional.empty();
  private Optional<Refit> lastRefit = Optional.empty();

  /** A solver of one tile. */
  public TileSolver(Plan plan, TileData tile, Workers workers) {
    this.plan = plan;
    this.tile = tile;
    this.workers = workers;
    operator = plan.settings.imaging().on(tile.grid, workers);
    neighbours = new Neighbours(operator.imageGrid(), tile.regions);
    starter = new TileStart(plan, tile, operator, neighbours, workers);
  }

  /** The floats that one pixel of a tile needs at the most. */
  static double floatsPerPixel(Plan plan, TileData tile) {
    int axes = tile.grid.depth() > 1 ? 3 : 2;
    int fields = plan.model.fields();
    int channels = plan.basis.channels();
    double solve = TileStart.floatsPerPixel(plan, tile, axes);
    double tangents = plan.kind.pixel == RunKind.Pixel.ONE_CURVE ? fields * (channels + 1) : 0;
    double refit = Lbfgs.floatsPerPixel(fields) + fields * (3.0 + axes) + tangents;
    return (plan.settings.refit() ? Math.max(solve, refit) : solve + fields) + 3 * channels + 12;
  }

  /** The fields of the plan's model. */
  public float[][] run(DoubleConsumer progress) {
    if (!plan.settings.refit() || starter.pointwise) {
      return start(progress);
    }
    double share = plan.startsFromData() ? 0.05 : 0.3;
    float[][] start = start(Stage.part(progress, 0, share));
    Refit refit = refit(start);
    float[][] fields = refit.run(start, Stage.part(progress, share, 1));
    descent = Optional.of(refit.lastDescent());
    lastRefit = Optional.of(refit);
    return fields;
  }

  /**
   * The refit's main descent in the last run; empty without one, or where each pixel had its own.
   */
  Optional<Descent> descent() {
    return descent;
  }

  /** The fields, by a short refit from those of similar data. */
  float[][] runFrom(float[][] start, DoubleConsumer progress) {
    if (!plan.settings.refit()) {
      return start(progress);
    }
    if (starter.pointwise) {
      return starter.pointwiseFrom(start);
    }
    Refit refit = refit(start);
    refit.followEdgesOf(start);
    return descendBriefly(refit, start, progress);
  }

  /** The same for data that differ little from this tile's, after a {@link #run} that gave x. */
  float[][] answer(float[][] x, TileData other) {
    if (!lastRefit.isPresent()) {
      return new TileSolver(plan, other, workers).runFrom(x, done -> {});
    }
    lastRefit.get().objective.aimAt(other.channels);
    return descendBriefly(lastRefit.get(), x, done -> {});
  }

  private float[][] descendBriefly(Refit refit, float[][] start, DoubleConsumer progress) {
    boolean curved = plan.settings.get(Strength.CURVATURE).orElse(0) > 0;
    return refit.descend(
        start,
        plan.smoothing(),
        Refit.Aim.MAPS,
        curved ? SHORT_CURVED_REFIT : SHORT_REFIT,
        progress);
  }

  /** The ADMM iterations of the last solve. */
  List<Iteration> iterations() {
    return starter.iterations();
  }

  /** The refit that would follow this start. */
  public Refit refit(float[][] start) {
    return Refit.prepare(plan, tile, operator, neighbours, start, workers);
  }

  /** Solves and selects; where the pixels are independent, that includes their refit. */
  public float[][] start(DoubleConsumer progress) {
    return starter.find(progress);
  }
}
