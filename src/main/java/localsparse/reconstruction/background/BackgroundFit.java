package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.compute.NonnegativeFit;
import localsparse.compute.Workers;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.survey.NoiseProbes;

/**
 * Finds the levels of the background's terms from blocks of pixels spread over the image. The
 * summed curve alone confuses them with long lifetimes; a block is dark, or holds few enough
 * lifetimes to tell them apart.
 */
public final class BackgroundFit {
  private static final int GROUPS = 16;
  private static final int STEPS = 8;
  private static final int SCANNED_BLOCKS = 100;

  /** So many pixels give the mean of a smooth pattern to well within 1%. */
  private static final int MOST_PIXELS = 1 << 13;

  /**
   * A background that gains less χ² than this is absent: chance does so in 4% of fits of one level.
   */
  private static final double SIGNIFICANT = 3;

  /**
   * Settles a tie between terms in favour of the first, and moves a level that the data fix by 1%.
   */
  private static final double RIDGE = 0.01;

  /** The gain in χ² that a further term needs: three standard errors. */
  private static final double PROVEN = 9;

  private final CompressedStack data;
  private final List<BackgroundBlock> blocks;

  /** For each term, the share of the room that a level of 1 takes. */
  private final double[] loads;

  private final double[] given;
  private final int[] free;
  private final Workers workers;
  private double cost;

  private BackgroundFit(
      CompressedStack data,
      List<BackgroundBlock> blocks,
      double[] loads,
      double[] given,
      int[] free,
      Workers workers) {
    this.data = data;
    this.blocks = blocks;
    this.loads = loads;
    this.given = given;
    this.free = free;
    this.workers = workers;
  }

  /** The background, at the levels that the settings give or else that fit best. */
  public static Background fit(
      List<BackgroundTerm> terms, CompressedStack data, Settings settings, Workers workers) {
    if (terms.isEmpty()
        || settings.get(Strength.BACKGROUND).orElse(1) == 0
        || !(terms.get(0) instanceof EvenBackground)) {
      return fitLevels(terms, data, settings, workers);
    }
    // The pattern is found with every level free, so that giving the levels back repeats it.
    Background even = fitLevels(terms, data, Settings.defaults(), workers);
    Optional<BackgroundTerm> uneven = BackgroundPattern.find(terms, even.levels(), data, workers);
    if (!uneven.isPresent()
        && Arrays.equals(free(terms, settings), free(terms, Settings.defaults()))) {
      return even;
    }
    List<BackgroundTerm> chosen = new ArrayList<>(terms);
    uneven.ifPresent(term -> chosen.set(0, term));
    return fitLevels(chosen, data, settings, workers);
  }

  private static Background fitLevels(
      List<BackgroundTerm> terms, CompressedStack data, Settings settings, Workers workers) {
    if (free(terms, settings).length == 0) {
      return new Background(terms, given(terms, settings), new double[0][], data.survey);
    }
    BackgroundFit fit = of(terms, data, settings, workers);
    double[] levels = fit.levels();
    return new Background(terms, levels, fit.errors(levels), data.survey);
  }

  /** The fit of the levels that the settings leave free. */
  static BackgroundFit of(
      List<BackgroundTerm> terms, CompressedStack data, Settings settings, Workers workers) {
    double[] summed = data.survey.summedCurve();
    terms.stream()
        .filter(term -> !term.strength().isPresent())
        .forEach(known -> Doubles.add(-data.survey.usableCount(), known.curve(), summed));
    double[] loads =
        terms.stream()
            .mapToDouble(term -> term.strength().isPresent() ? load(term, summed, data) : 0)
            .toArray();
    return new BackgroundFit(
        data,
        BlockSample.choose(data, terms),
        loads,
        given(terms, settings),
        free(terms, settings),
        workers);
  }

  private static double[] given(List<BackgroundTerm> terms, Settings settings) {
    return terms.stream()
        .mapToDouble(term -> term.strength().map(key -> settings.get(key).orElse(0)).orElse(1.0))
        .toArray();
  }

  private static int[] free(List<BackgroundTerm> terms, Settings settings) {
    return IntStream.range(0, terms.size())
        .filter(
            k -> terms.get(k).strength().filter(key -> !settings.get(key).isPresent()).isPresent())
        .toArray();
  }

  /** A term's total at a level of 1, over the most that the emptiest run of frames has room for. */
  private static double load(BackgroundTerm term, double[] summed, CompressedStack data) {
    double[] curve = term.curve();
    int[] live = data.basis.liveFrames();
    int run = 1 + live.length / 32;
    double gain = data.noise.gain;
    double room = Double.POSITIVE_INFINITY;
    for (int first = 0; first + run <= live.length; first++) {
      double events = 0;
      double share = 0;
      for (int t : Arrays.copyOfRange(live, first, first + run)) {
        events += summed[t];
        share += curve[t];
      }
      double allowance =
          data.noise.counts
              ? 3 * Math.sqrt(gain * (Math.abs(events) + gain))
              : 0.05 * Math.abs(events);
      room = share > 0 ? Math.min(room, Math.max(0, events + allowance) / share) : room;
    }
    return Math.abs(mean(term, data))
        * data.survey.usableCount()
        / Math.max(room, Float.MIN_NORMAL);
  }

  /** The mean of a term's pattern over the pixels in use; in a large image, over a sample. */
  static double mean(BackgroundTerm term, CompressedStack data) {
    int size = data.whole.grid.size();
    int usable = data.survey.usableCount();
    int[] pixels =
        new int[usable <= MOST_PIXELS ? size : (int) ((long) MOST_PIXELS * size / usable)];
    Arrays.setAll(pixels, k -> usable <= MOST_PIXELS ? k : NoiseProbes.spread(k, size));
    int[] used = Indices.where(pixels, data.survey::isUsable);
    return Indices.sum(used, i -> term.pattern(data.survey.inWhole(i), data.survey.intensityAt(i)))
        / Math.max(1, used.length);
  }

  /** A descent from the best of a scan, for which some of the blocks are enough. */
  private double[] levels() {
    List<BackgroundBlock> some = new ArrayList<>();
    int count = Math.min(SCANNED_BLOCKS, blocks.size());
    for (int k = 0; k < count; k++) {
      some.add(blocks.get(k * blocks.size() / count));
    }
    double[] best = given;
    double least = Double.POSITIVE_INFINITY;
    for (double share : new double[] {0.9, 0.5, 0}) {
      double[] start = given.clone();
      start[free[0]] = share > 0 ? share / loads[free[0]] : 0;
      double trial = explain(some, start);
      best = trial <= least ? start : best;
      least = Math.min(least, trial);
    }
    double without = explain(given);
    best = descend(best);
    return without - cost > SIGNIFICANT ? simplest(best) : given;
  }

  /**
   * The first free term alone, unless the others prove themselves. Blocks of one brightness cannot
   * tell afterpulsing from an even background, and a chance share of it shortens every lifetime.
   */
  private double[] simplest(double[] levels) {
    if (Arrays.stream(free).skip(1).allMatch(k -> levels[k] == 0)) {
      return levels;
    }
    BackgroundFit first =
        new BackgroundFit(data, blocks, loads, given, Arrays.copyOf(free, 1), workers);
    double[] start = given.clone();
    start[free[0]] = (Doubles.dot(loads, levels) - Doubles.dot(loads, given)) / loads[free[0]];
    double[] alone = first.descend(start);
    return first.cost - cost > PROVEN ? levels : alone;
  }

  /** Gauss–Newton steps, while they gain anything. */
  double[] descend(double[] start) {
    double[] best = start;
    cost = explain(start);
    for (int step = 0; step < STEPS; step++) {
      double[] next = withinRoom(newtonStep(best));
      double gain = cost - explain(next);
      best = gain > 0 ? next : best;
      cost -= Math.max(0, gain);
      if (gain < 1) {
        break;
      }
    }
    return best;
  }

  /** χ² plus the components' cost, after the last descent. */
  double cost() {
    return cost;
  }

  /**
   * Scales the free levels down to the room: no misfit may pass for more background than there is.
   */
  double[] withinRoom(double[] levels) {
    double fixed = Doubles.dot(loads, given);
    double fitted = Doubles.dot(loads, levels) - fixed;
    double kept = fitted > 0 ? Math.max(0, Math.min(1, (1 - fixed) / fitted)) : 1;
    double[] within = Doubles.scaled(kept, levels);
    Arrays.setAll(within, k -> given[k] > 0 ? given[k] : within[k]);
    return within;
  }

  /** The errors of the levels that the data hold above 0, and of the first in any case. */
  private double[][] errors(double[] levels) {
    explain(levels);
    int[] fitted = Arrays.stream(free).filter(k -> k == free[0] || levels[k] > 0).toArray();
    return LevelErrors.of(blocks, fitted, loads, RIDGE);
  }

  /** Fits every block at these levels, and returns χ² plus the components' cost. */
  double explain(double[] levels) {
    return explain(blocks, levels);
  }

  private double explain(List<BackgroundBlock> some, double[] levels) {
    double[] costs = new double[GROUPS];
    workers.run(
        GROUPS,
        (group, scratch) -> {
          ComponentFit components = new ComponentFit(data.basis);
          for (int k = group; k < some.size(); k += GROUPS) {
            costs[group] += some.get(k).explain(levels, components);
          }
        });
    return Arrays.stream(costs).sum();
  }

  /** What the blocks would gain, at the last fit, if each had a level of one term of its own. */
  double scatter(int term) {
    double sum = 0;
    for (BackgroundBlock block : blocks) {
      double[][] normal = new double[given.length][given.length];
      double[] scores = new double[given.length];
      block.addPull(scores, normal);
      sum += normal[term][term] > 0 ? scores[term] * scores[term] / normal[term][term] : 0;
    }
    return sum;
  }

  /** What a step from the last fit, at these levels, is expected to gain. */
  double promise(double[] levels) {
    double[] scores = new double[levels.length];
    double[][] normal = new double[levels.length][levels.length];
    blocks.forEach(block -> block.addPull(scores, normal));
    double[] step = newtonStep(levels);
    Doubles.add(-1, levels, step);
    return 2 * Doubles.dot(step, scores) - Doubles.dot(step, Doubles.times(normal, step));
  }

  private double[] newtonStep(double[] levels) {
    double[][] normal = new double[levels.length][levels.length];
    double[] scores = new double[levels.length];
    blocks.forEach(block -> block.addPull(scores, normal));
    double[] fitted = levels.clone();
    Doubles.add(-1, given, fitted);
    Doubles.add(1, Doubles.times(normal, fitted), scores);
    for (int k = 1; k < levels.length; k++) {
      normal[k][k] *= 1 + RIDGE;
    }
    double[] solved = new double[levels.length];
    new NonnegativeFit(normal, 0, levels.length).fit(free, free.length, scores, solved);
    double[] next = given.clone();
    for (int k = 0; k < free.length; k++) {
      next[free[k]] = solved[k];
    }
    return next;
  }
}
