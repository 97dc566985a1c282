package localsparse.reconstruction.basis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.dictionary.Atom;
import localsparse.dictionary.TableDictionary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AtomSelectorTest {
  private static CompressedDictionary randomBasis(
      SplittableRandom random, int atoms, int frames, double least) {
    List<Atom> curves =
        IntStream.range(0, atoms)
            .mapToObj(j -> new Atom("a" + j, random.doubles(frames, least, 1).toArray()))
            .toList();
    double[] weights = new double[frames];
    Arrays.fill(weights, 1);
    return CompressedDictionary.compress(TableDictionary.of(curves), weights, 1e-7);
  }

  @Property(tries = 200, seed = "1")
  void unlimitedFitMeetsTheOptimalityConditions(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int atoms) {
    SplittableRandom random = new SplittableRandom(seed);
    CompressedDictionary basis = randomBasis(random, atoms, 8, 0);
    double[] curve = basis.project(random.doubles(8, -0.3, 1).toArray());
    double[] x = new AtomSelector(basis).select(curve, IntStream.range(0, atoms).toArray(), 0);
    for (int j = 0; j < atoms; j++) {
      Doubles.add(-x[j], basis.columns[j], curve);
    }
    for (int j = 0; j < atoms; j++) {
      double slope = Doubles.dot(curve, basis.columns[j]);
      assertTrue(x[j] >= 0 && slope < 1e-8);
      assertEquals(0, slope * x[j], 1e-8);
    }
  }

  /** Curves that are mostly negative leave one atom, or none. */
  @Property(tries = 200, seed = "3")
  void bestPairLeavesNoMoreThanAnyOther(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CompressedDictionary basis = randomBasis(random, 9, 6, 0);
    double[] curve = basis.project(random.doubles(6, -random.nextDouble(2), 1).toArray());
    AtomSelector selector = new AtomSelector(basis);
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < basis.atoms(); j++) {
      for (int k = 0; k < j; k++) {
        least = Math.min(least, left(basis, curve, selector.select(curve, new int[] {j, k}, 0)));
      }
    }
    double[] pair = selector.select(curve, basis.allAtoms(), 2);
    assertEquals(least, left(basis, curve, pair), 1e-9);
    assertTrue(Arrays.stream(pair).filter(amplitude -> amplitude != 0).count() <= 2);
  }

  private static double left(CompressedDictionary basis, double[] curve, double[] amplitudes) {
    double[] residual = curve.clone();
    for (int j = 0; j < amplitudes.length; j++) {
      Doubles.add(-amplitudes[j], basis.columns[j], residual);
    }
    return Doubles.norm(residual);
  }

  /** Three of 12 atoms are searched exhaustively, and three of 40 by swaps. */
  @Property(tries = 30, seed = "2")
  void threeMixedAtomsAreFoundAgain(@ForAll long seed, @ForAll boolean many) {
    SplittableRandom random = new SplittableRandom(seed);
    int atoms = many ? 40 : 12;
    CompressedDictionary basis = randomBasis(random, atoms, 60, -1);
    double[] truth = new double[atoms];
    double[] curve = new double[basis.channels()];
    for (int j : random.ints(0, atoms).distinct().limit(3).toArray()) {
      truth[j] = random.nextDouble(0.5, 2);
      Doubles.add(truth[j], basis.columns[j], curve);
    }
    AtomSelector selector = new AtomSelector(basis);
    assertArrayEquals(truth, selector.select(curve, IntStream.range(0, atoms).toArray(), 3), 1e-8);
  }
}
