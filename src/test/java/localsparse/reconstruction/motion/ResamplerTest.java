package localsparse.reconstruction.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import localsparse.compute.Indices;
import localsparse.operator.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
  /** Cubic convolution is exact for a quadratic, here x² + 2xy − 3yz. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7})
  void aQuadraticKeepsItsValueAndItsGradient(double shift) {
    Grid grid = new Grid(9, 9, 9).withSpacing(1, 2, 3);
    Resampler resampler = Resampler.centred(grid);
    float[] image = Indices.floats(grid.size(), i -> quadratic(resampler.placeOf(i)));
    int[] voxel = {grid.index(5, 3, 5)};
    Pose pose = Pose.of(new double[] {shift, -shift, shift, 0, 0, 0});
    double[][] sample = resampler.sample(image, pose, voxel, Resampler.WITH_GRADIENT);
    double x = 1 + shift;
    double y = -2 - shift;
    double z = 3 + shift;
    assertEquals(quadratic(new double[] {x, y, z}), sample[0][0], 1e-4);
    assertEquals(2 * x + 2 * y, sample[1][0], 1e-4);
    assertEquals(2 * x - 3 * z, sample[2][0], 1e-4);
    assertEquals(-3 * y, sample[3][0], 1e-4);
  }

  private static double quadratic(double[] p) {
    return p[0] * p[0] + 2 * p[0] * p[1] - 3 * p[1] * p[2];
  }
}
