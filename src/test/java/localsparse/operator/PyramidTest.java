package localsparse.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PyramidTest {
  record Case(Grid grid, int pixelsEach) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case(new Grid(131, 140, 1), 4),
        new Case(new Grid(7, 6, 5), 8),
        new Case(new Grid(6, 5, 2), 8),
        new Case(new Grid(6, 5, 4).withSpacing(1, 1, 3), 4),
        new Case(new Grid(1, 9, 1), 2));
  }

  private static float[][] random(Grid grid, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Floats.of(
        Stream.generate(() -> random.doubles(grid.size()).toArray())
            .limit(2)
            .toArray(double[][]::new));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void averagingIsTheTransposeOfInterpolating(Case any) {
    Pyramid step = new Pyramid(any.grid(), Workers.serial());
    float[][] fine = random(step.fine(), 1);
    float[][] coarse = random(step.coarse(), 2);
    float[][] reduced = new float[2][step.coarse().size()];
    float[][] expanded = new float[2][step.fine().size()];
    step.reduce(fine, reduced);
    step.addExpanded(coarse, expanded);
    for (int c = 0; c < 2; c++) {
      double product = Floats.dot(fine[c], expanded[c]);
      assertEquals(product, any.pixelsEach() * Floats.dot(reduced[c], coarse[c]), 1e-5 * product);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anEvenImageStaysEven(Case any) {
    Pyramid step = new Pyramid(any.grid(), Workers.serial());
    float[][] image = {Floats.filled(any.grid().size(), 1)};
    step.addExpanded(new float[][] {Floats.filled(step.coarse().size(), 2)}, image);
    assertArrayEquals(Floats.filled(any.grid().size(), 3), image[0], 1e-6f);
  }
}
