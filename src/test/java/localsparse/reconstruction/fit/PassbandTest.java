package localsparse.reconstruction.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import localsparse.compute.Workers;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.operator.Pyramid;
import org.junit.jupiter.api.Test;

class PassbandTest {
  private static final Grid GRID = new Grid(64, 48, 1);

  private static float[] passband(double fwhm) {
    List<Pyramid> steps = new ArrayList<>();
    for (Grid fine = GRID; steps.size() < 4; fine = steps.get(steps.size() - 1).coarse()) {
      steps.add(new Pyramid(fine, Workers.serial()));
    }
    return Passband.of(
        Imaging.gaussian(fwhm, 0, Boundary.MIRROR).on(GRID, Workers.serial()), steps);
  }

  @Test
  void withoutBlurAllDetailPasses() {
    assertArrayEquals(new float[] {1, 1, 1, 1, 1}, passband(0), 1e-6f);
  }

  @Test
  void gaussianPassesWhatItsVarianceSays() {
    double variance = 9 / (8 * Math.log(2));
    float[] shares = passband(3);
    assertEquals(1 / (4 * Math.PI * variance), shares[0], 1e-3);
    // An interpolated pixel of the next level is nearly a Gaussian of variance 3/4.
    assertEquals(0.75 / (0.75 + variance), shares[1], 0.03);
    assertEquals(1, shares[4]);
  }
}
