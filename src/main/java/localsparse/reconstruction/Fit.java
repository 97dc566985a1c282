package localsparse.reconstruction;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Operator;
import localsparse.solver.Iteration;

/** The fitted fields of the whole image, solved tile by tile. */
final class Fit {
  final Plan plan;
  final Grid dataGrid;
  final Grid grid;
  final float[][] fields;

  /** The ADMM iterations of the tile that took the most. */
  final List<Iteration> iterations;

  Fit(Plan plan, Patch data, Workers workers, DoubleConsumer progress) {
    this.plan = plan;
    dataGrid = data.grid;
    grid = plan.settings.imaging().imageGrid(dataGrid);
    Tiling tiling = new Tiling(dataGrid, plan.settings.imaging(), plan.settings.tile().getAsInt());
    int count = tiling.count();
    float[][] whole = new float[count > 1 ? plan.model.fields() : 0][grid.size()];
    List<Iteration> longest = Collections.emptyList();
    for (int tile = 0; tile < count; tile++) {
      PatchSolver solver = new PatchSolver(plan, data.cut(tiling.window(tile)), workers);
      float[][] part =
          solver.run(Stage.part(progress, (double) tile / count, (tile + 1.0) / count));
      if (count > 1) {
        tiling.paste(tile, part, whole);
      } else {
        whole = part;
      }
      longest = solver.iterations().size() > longest.size() ? solver.iterations() : longest;
    }
    fields = whole;
    iterations = longest;
  }

  Composition newComposition() {
    return new Composition(plan.basis, plan.unit);
  }

  /** Fills a composition with a pixel, and returns it. */
  Composition describe(int pixel, Composition into) {
    plan.model.describe(fields, pixel, into);
    return into;
  }

  /** The data that the fit predicts, by channel, without the baseline. */
  float[][] predict(Workers workers) {
    float[][] channels = new float[plan.basis.channels()][grid.size()];
    new Sweep(grid.size(), workers)
        .run((from, to, s, sums) -> plan.model.curves(fields, channels, from, to));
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
