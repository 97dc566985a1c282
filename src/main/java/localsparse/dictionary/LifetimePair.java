package localsparse.dictionary;

import java.util.Arrays;

/** Finds the two lifetimes that best explain a summed decay. */
final class LifetimePair {
  private static final int GRID = 10;
  private static final double DEMANDED_CHI_SQUARE = 12;

  private LifetimePair() {}

  /** The pair within a range, ascending. Refuses a decay that one lifetime explains as well. */
  static double[] fit(SummedDecay decay, Decays decays, double shortestNs, double longestNs) {
    double[] grid = Atoms.geometric(shortestNs, longestNs, GRID);
    double[] start = new double[2];
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < GRID; i++) {
      for (int j = i + 1; j < GRID; j++) {
        double misfit = decay.fit(decays, grid[i], grid[j]).misfit();
        if (misfit < lowest) {
          lowest = misfit;
          start = new double[] {Math.log(grid[i]), Math.log(grid[j])};
        }
      }
    }
    double[] logs =
        Minimum.near(
            p -> decay.fit(decays, within(p, shortestNs, longestNs)).misfit(),
            start,
            new double[] {0.2, -0.2});
    double[] pair = within(logs, shortestNs, longestNs);
    double single =
        Math.exp(
            Minimum.within(
                log -> decay.fit(decays, Math.exp(log)).misfit(),
                Math.log(shortestNs),
                Math.log(longestNs),
                GRID));
    CurveSum both = decay.fit(decays, pair);
    if (decay.fit(decays, single).misfit() - both.misfit()
        < DEMANDED_CHI_SQUARE * decay.dispersion(both)) {
      throw Text.refusal(
          "lifetimes: the summed decay shows one lifetime, %s ns, and no second. Give both"
              + " lifetimes as numbers, or leave the key out.",
          single);
    }
    return pair;
  }

  private static double[] within(double[] logs, double shortestNs, double longestNs) {
    return Arrays.stream(logs)
        .map(log -> Math.max(shortestNs, Math.min(Math.exp(log), longestNs)))
        .sorted()
        .toArray();
  }
}
