package localsparse.reconstruction.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import localsparse.compute.Floats;
import localsparse.compute.Stage;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Operator;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.tile.TileBounds;
import localsparse.reconstruction.tile.TileData;
import localsparse.reconstruction.tile.TileGrid;
import localsparse.solver.Iteration;

/** The fitted fields of the whole image, solved tile by tile. */
public final class Fit {
  /**
   * The share of a draw of the noise that is added to the data to see how a fit answers. By trial
   * (1%).
   */
  public static final float DISTURBANCE = 0.5f;

  public final Plan plan;
  public final Grid dataGrid;
  public final Grid grid;
  public final float[][] fields;

  /** The ADMM iterations of the tile that took the most. */
  public final List<Iteration> iterations;

  /** The refit of the tile that was furthest from converging. */
  public final Optional<Descent> descent;

  private Fit(
      Plan plan,
      Grid dataGrid,
      Grid grid,
      float[][] fields,
      List<Iteration> iterations,
      Optional<Descent> descent) {
    this.plan = plan;
    this.dataGrid = dataGrid;
    this.grid = grid;
    this.fields = fields;
    this.iterations = iterations;
    this.descent = descent;
  }

  /**
   * Solves each tile, and joins them. The first fit is that of the data; a further one follows for
   * each of the others, which differ little from them, as by {@link #again}.
   */
  public static List<Fit> solve(
      Plan plan, TileData data, List<TileData> others, Workers workers, DoubleConsumer progress) {
    List<List<Iteration>> solves = new ArrayList<>();
    List<Descent> descents = new ArrayList<>();
    float[][] planes =
        byTiles(
            plan,
            data.grid,
            progress,
            (bounds, part) -> {
              TileSolver solver = new TileSolver(plan, data.cut(bounds), workers);
              float[][] solved = solver.run(part);
              solves.add(solver.iterations());
              solver.descent().ifPresent(descents::add);
              Stream<float[][]> answers =
                  others.stream().map(other -> solver.answer(solved, other.cut(bounds)));
              return Stream.concat(Arrays.stream(solved), answers.flatMap(Arrays::stream))
                  .toArray(float[][]::new);
            });
    Fit all =
        new Fit(
            plan,
            data.grid,
            plan.settings.imaging().imageGrid(data.grid),
            planes,
            Collections.max(solves, Comparator.comparingInt(List::size)),
            descents.stream().max(Comparator.comparingDouble(each -> each.movement)));
    int fields = plan.model.fields();
    return IntStream.rangeClosed(0, others.size())
        .mapToObj(k -> all.with(Arrays.copyOfRange(planes, k * fields, (k + 1) * fields)))
        .collect(Collectors.toList());
  }

  /** A fit whose fields were found earlier, on data that are images. */
  public static Fit of(Plan plan, Grid grid, float[][] fields) {
    return new Fit(plan, grid, grid, fields, Collections.emptyList(), Optional.empty());
  }

  /** The fit of data that differ little from this one's, for a fraction of the work. */
  public Fit again(TileData other, Workers workers, DoubleConsumer progress) {
    return with(
        byTiles(
            plan,
            dataGrid,
            progress,
            (bounds, part) ->
                new TileSolver(plan, other.cut(bounds), workers)
                    .runFrom(bounds.cutImage(fields), part)));
  }

  private static float[][] byTiles(
      Plan plan,
      Grid data,
      DoubleConsumer progress,
      BiFunction<TileBounds, DoubleConsumer, float[][]> solver) {
    TileGrid tiles = TileGrid.cut(data, plan.settings.imaging(), plan.settings.tile().getAsInt());
    int count = tiles.count();
    if (count == 1) {
      return solver.apply(tiles.bounds(0), progress);
    }
    float[][] whole = null;
    for (int tile = 0; tile < count; tile++) {
      DoubleConsumer part = Stage.part(progress, (double) tile / count, (tile + 1.0) / count);
      float[][] solved = solver.apply(tiles.bounds(tile), part);
      whole =
          tile > 0
              ? whole
              : new float[solved.length][plan.settings.imaging().imageGrid(data).size()];
      tiles.paste(tile, solved, whole);
    }
    return whole;
  }

  /** The same fit with other fields. */
  public Fit with(float[][] other) {
    return new Fit(plan, dataGrid, grid, other, iterations, descent);
  }

  /** An empty composition for {@link #describe}. */
  public Composition newComposition() {
    return new Composition(plan.basis, plan.scales.unit);
  }

  /** Fills a composition with a pixel, and returns it. */
  public Composition describe(int pixel, Composition into) {
    plan.model.describe(fields, pixel, into);
    return into;
  }

  /** The curve of each pixel of the image, in the channels that the refit looks at. */
  public float[][] curves(Workers workers) {
    return curves(plan.testedChannels(), workers);
  }

  /** The same in so many leading channels. */
  public float[][] curves(int count, Workers workers) {
    float[][] channels = new float[count][grid.size()];
    new Sweep(grid.size(), workers)
        .run((from, to, s, sums) -> plan.model.curves(fields, channels, from, to));
    return channels;
  }

  /**
   * The data in those channels, less any misfit that the refit ignores; see {@link
   * ResidualProjector}.
   */
  public float[][] explainable(TileData data, Workers workers) {
    int count = plan.testedChannels();
    if (!plan.kind.poissonScores) {
      return Arrays.copyOf(data.channels, count);
    }
    Sweep sweep = new Sweep(grid.size(), workers);
    ResidualProjector projector = new ResidualProjector(fields.length, count, grid.size());
    projector.takeAt(
        plan.model,
        fields,
        new float[count][grid.size()],
        plan.settings.imaging().on(dataGrid, workers),
        sweep,
        sweep);
    float[][] predicted = predict(count, workers);
    float[][] rest = Floats.copy(Arrays.copyOf(data.channels, count));
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int c = 0; c < count; c++) {
            Floats.add(-1, predicted[c], rest[c], from, to);
          }
          projector.project(rest, from, to);
          for (int c = 0; c < count; c++) {
            Floats.add(1, predicted[c], rest[c], from, to);
          }
        });
    return rest;
  }

  /** The data that the fit predicts in the leading channels, without the background. */
  public float[][] predict(int count, Workers workers) {
    float[][] channels = curves(count, workers);
    Operator operator = plan.settings.imaging().on(dataGrid, workers);
    float[] spare = new float[0];
    for (int c = 0; c < channels.length; c++) {
      float[][] data = {spare.length == dataGrid.size() ? spare : new float[dataGrid.size()]};
      operator.apply(new float[][] {channels[c]}, data);
      spare = channels[c];
      channels[c] = data[0];
    }
    return channels;
  }
}
