package localsparse.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import localsparse.compute.PixelValues;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 1_000_000})
  void statisticsOfEachLabelAreThoseOfSortingWithAnyNumberOfTies(int levels) {
    SplittableRandom random = new SplittableRandom(levels);
    Percentile sorting = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (int size :
        IntStream.concat(IntStream.range(6, 60), IntStream.of(2 * PixelValues.RUN + 99))
            .toArray()) {
      float[] values =
          PixelValues.computed(size, i -> (random.nextInt(levels) - levels / 2.0) / 7).readAll();
      Spread[] found =
          Spread.byLabel(PixelValues.of(values), PixelValues.computed(size, i -> i % 3), 2);
      for (int label = 0; label <= 2; label++) {
        int own = label;
        double[] exact =
            IntStream.range(0, size)
                .filter(i -> own == 0 || i % 3 == own)
                .mapToDouble(i -> values[i])
                .toArray();
        double[] quartiles = {
          sorting.evaluate(exact, 50), sorting.evaluate(exact, 25), sorting.evaluate(exact, 75)
        };
        assertArrayEquals(quartiles, found[label].quartiles(), 1e-9);
        assertEquals(exact.length, found[label].size());
        assertEquals(StatUtils.min(exact), found[label].min());
        assertEquals(StatUtils.max(exact), found[label].max());
        assertEquals(StatUtils.mean(exact), found[label].mean(), 1e-6);
        assertEquals(Math.sqrt(StatUtils.variance(exact)), found[label].deviation(), 1e-6);
      }
    }
  }

  @Test
  void onlyFiniteValuesCount() {
    Spread one =
        Spread.of(
            PixelValues.of(new float[] {Float.NaN, -Float.MAX_VALUE, Float.POSITIVE_INFINITY}));
    assertEquals(1, one.size());
    assertEquals(-Float.MAX_VALUE, one.quartiles()[2]);
    assertEquals(Double.NaN, one.deviation());
    Spread none = Spread.of(PixelValues.of(new float[] {Float.NaN}));
    assertArrayEquals(new double[] {Double.NaN, Double.NaN, Double.NaN}, none.quartiles());
    assertEquals(Double.NaN, none.mean());
  }
}
