package localsparse.reconstruction.phasor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import localsparse.compute.Indices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SquareSumsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 30})
  void eachSumIsThatOfTheSquareWithinThePlane(int radius) {
    int width = 11;
    SplittableRandom random = new SplittableRandom(radius);
    float[] plane = Indices.floats(7 * width, i -> random.nextInt(-50, 100));
    float[] expected = new float[plane.length];
    for (int i = 0; i < plane.length; i++) {
      for (int j = 0; j < plane.length; j++) {
        int apart = Math.max(Math.abs(i % width - j % width), Math.abs(i / width - j / width));
        expected[i] += apart <= radius ? plane[j] : 0;
      }
    }
    new SquareSums(plane, width).write(radius, plane);
    assertArrayEquals(expected, plane);
  }
}
