package localsparse.phantom;

import java.util.Arrays;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;

/**
 * Parallel-beam projections of the {@link HeartPhantom}, by default 64 pixels wide and from 64
 * angles over half a turn. The noise, 0.005 by default, is a standard deviation for each pixel of
 * the detector's width, since line integrals grow with it.
 */
public final class SinogramPhantom extends HeartPhantom {
  private final double[] anglesDegrees;

  /** Draws the scene. */
  public SinogramPhantom(Acquisition acquisition) {
    super(acquisition, acquisition.size(64), 0, acquisition.noise(0.005) * acquisition.size(64));
    anglesDegrees = new double[acquisition.angles(grid().width())];
    Arrays.setAll(anglesDegrees, i -> 180.0 * i / anglesDegrees.length);
  }

  @Override
  public Imaging imaging() {
    return Imaging.parallelBeam(anglesDegrees, grid().width());
  }

  @Override
  Grid dataGrid() {
    return grid().withSize(grid().width(), anglesDegrees.length, 1);
  }
}
