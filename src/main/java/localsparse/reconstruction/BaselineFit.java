package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.NonnegativeFit;
import localsparse.compute.Workers;
import localsparse.operator.Grid;

/**
 * Finds the baseline's level, background + afterpulse · brightness, from blocks of pixels spread
 * over the image. The summed curve alone confuses it with long lifetimes; a block is dark, or holds
 * few enough lifetimes to tell them apart.
 */
final class BaselineFit {
  private static final Strength[] LEVELS = {Strength.BACKGROUND, Strength.AFTERPULSE};
  private static final int MOST_CELLS = 400;
  private static final int GROUPS = 16;

  /** A typical block is made large enough for this squared signal-to-noise ratio. */
  private static final double CELL_SIGNAL = 3000;

  private static final int FEWEST_CELL_PIXELS = 16;
  private static final int STEPS = 8;

  /** A baseline that gains less χ² than this is taken to be absent. */
  private static final double SIGNIFICANT = 3;

  /** Where the brightness is even, the two numbers cannot be told apart; this favours the first. */
  private static final double RIDGE = 0.01;

  private final Prepared data;
  private final Workers workers;
  private final double[] baseline;
  private final double[][] gram;
  private final double room;

  /** The baseline over all pixels for each unit of the two levels. */
  private final double[] totals;

  private final List<BaselineCell> cells = new ArrayList<>();

  BaselineFit(Prepared data, Workers workers) {
    this.data = data;
    this.workers = workers;
    baseline = Doubles.scaled(1 / data.unit, data.basis.project(data.basis.baseline));
    gram = Doubles.gram(data.basis.columns);
    room = room();
    totals =
        new double[] {data.survey.usableCount(), Doubles.absoluteSum(data.survey.summedCurve())};
    Grid grid = data.patch.grid;
    double pixels = Math.max(FEWEST_CELL_PIXELS, CELL_SIGNAL / Math.pow(data.typicalNorm(), 2));
    int side = (int) Math.ceil(Math.sqrt(pixels));
    Grid blocks =
        new Grid(1 + (grid.width() - 1) / side, 1 + (grid.height() - 1) / side, grid.depth());
    BitSet inUse = new BitSet();
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      int first = blocks.index(0, row % grid.height() / side, row / grid.height());
      for (int x = 0; x < grid.width(); x++) {
        if (data.survey.isUsable(row * grid.width() + x)) {
          inUse.set(first + x / side);
        }
      }
    }
    int[] occupied = inUse.stream().toArray();
    int count = Math.min(MOST_CELLS, occupied.length);
    for (int k = 0; k < count; k++) {
      int block = occupied[count == occupied.length ? k : Probes.spread(k, occupied.length)];
      cells.add(
          cell(
              blocks.position(block, 0) * side,
              blocks.position(block, 1) * side,
              blocks.position(block, 2),
              side));
    }
  }

  private BaselineCell cell(int left, int top, int z, int side) {
    Grid grid = data.patch.grid;
    double[] sum = new double[baseline.length];
    double[] curve = new double[baseline.length];
    double brightness = 0;
    int count = 0;
    for (int y = top; y < Math.min(grid.height(), top + side); y++) {
      for (int x = left; x < Math.min(grid.width(), left + side); x++) {
        int i = grid.index(x, y, z);
        if (data.survey.isUsable(i)) {
          Doubles.add(1, Patch.curve(data.patch.channels, i, curve), sum);
          brightness += data.survey.intensityAt(i);
          count++;
        }
      }
    }
    brightness /= count;
    return new BaselineCell(
        Doubles.scaled(1.0 / count, sum), count * data.noise.weight(brightness), brightness);
  }

  /** The settings with the levels that they lack, by Gauss–Newton steps from the best of a scan. */
  Settings fill(Settings settings) {
    int[] free = IntStream.range(0, 2).filter(k -> !settings.get(LEVELS[k]).isPresent()).toArray();
    if (free.length == 0) {
      return settings;
    }
    double[] given =
        Arrays.stream(LEVELS).mapToDouble(level -> settings.get(level).orElse(0)).toArray();
    double[] best = given;
    double without = explain(given);
    double least = without;
    for (double share : new double[] {0.5, 0.9}) {
      double[] start = given.clone();
      start[free[0]] = share * room / totals[free[0]];
      double cost = explain(start);
      best = cost < least ? start : best;
      least = Math.min(least, cost);
    }
    explain(best);
    for (int step = 0; step < STEPS; step++) {
      double[] next = withinRoom(newtonStep(best, given, free), given);
      double cost = explain(next);
      double gain = least - cost;
      best = gain > 0 ? next : best;
      least = Math.min(least, cost);
      if (gain < 1) {
        break;
      }
    }
    best = without - least > SIGNIFICANT ? best : given;
    return settings.with(LEVELS[0], best[0]).with(LEVELS[1], best[1]);
  }

  /** The most baseline, over all pixels, that the emptiest run of frames has room for. */
  private double room() {
    double[] summed = data.survey.summedCurve();
    int[] live = data.basis.liveFrames();
    int run = 1 + live.length / 32;
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first + run <= live.length; first++) {
      double events = 0;
      double share = 0;
      for (int t : Arrays.copyOfRange(live, first, first + run)) {
        events += summed[t];
        share += data.basis.baseline[t] / data.basis.weights[t];
      }
      double allowance = data.noise.counts ? 3 * Math.sqrt(events + 1) : 0.05 * Math.abs(events);
      least = Math.min(least, Math.max(0, events + allowance) / share);
    }
    return least;
  }

  /**
   * Scales the free levels down to the room: no misfit may pass for more background than there is.
   */
  private double[] withinRoom(double[] levels, double[] given) {
    double fixed = Doubles.dot(totals, given);
    double free = Doubles.dot(totals, levels) - fixed;
    double kept = free > 0 ? Math.max(0, Math.min(1, (room - fixed) / free)) : 1;
    double[] within = Doubles.scaled(kept, levels);
    Arrays.setAll(within, k -> given[k] > 0 ? given[k] : within[k]);
    return within;
  }

  private double explain(double[] levels) {
    double[] costs = new double[GROUPS];
    workers.run(
        GROUPS,
        (group, scratch) -> {
          Selector selector = new Selector(data.basis, gram);
          for (int k = group; k < cells.size(); k += GROUPS) {
            BaselineCell cell = cells.get(k);
            double level = levels[0] + levels[1] * cell.brightness;
            costs[group] +=
                cell.explain(level, baseline, data.basis, selector, data.table.orElse(null));
          }
        });
    return Arrays.stream(costs).sum();
  }

  private double[] newtonStep(double[] levels, double[] given, int[] free) {
    double[][] normal = new double[2][2];
    double[] scores = new double[2];
    for (BaselineCell cell : cells) {
      double[] pull = cell.pull(baseline);
      double[] design = {1, cell.brightness};
      double fitted = Doubles.dot(design, levels) - Doubles.dot(design, given);
      Doubles.add(pull[0] + pull[1] * fitted, design, scores);
      Doubles.add(pull[1], design, normal[0]);
      Doubles.add(pull[1] * cell.brightness, design, normal[1]);
    }
    normal[1][1] *= 1 + RIDGE;
    double[] solved = new double[2];
    new NonnegativeFit(normal, 0, 2).fit(free, free.length, scores, solved);
    double[] next = given.clone();
    for (int k = 0; k < free.length; k++) {
      next[free[k]] = solved[k];
    }
    return next;
  }
}
