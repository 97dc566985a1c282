package localsparse.reconstruction.blend;

import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;

/** What each pixel takes from the refit, which is map 0, and from each of the candidates. */
final class Shares {
  /** By map and class of brightness. */
  private final double[][] shares;

  private final List<Integer> levels;
  private final BrightnessClasses classes;

  Shares(double[][] shares, List<Integer> levels, BrightnessClasses classes) {
    this.shares = shares;
    this.levels = levels;
    this.classes = classes;
  }

  /** The number of maps. */
  int maps() {
    return shares.length;
  }

  /** Whether any pixel takes from a map. */
  boolean isUsed(int map) {
    return Doubles.absoluteSum(shares[map]) > 0;
  }

  /** Adds each pixel's share of a map's values to a sum. It spoils {@code spare}. */
  void add(int map, float[] values, float[] sum, float[] spare, int from, int to) {
    classes.mix(shares[map], spare, from, to);
    Floats.addProduct(spare, values, sum, from, to);
  }

  /** The level of the {@link Cascade} over which a candidate pools. */
  int level(int map) {
    return levels.get(map);
  }
}
