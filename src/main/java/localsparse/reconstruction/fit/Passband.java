package localsparse.reconstruction.fit;

import java.util.Arrays;
import java.util.List;
import localsparse.compute.Floats;
import localsparse.operator.Grid;
import localsparse.operator.Operator;
import localsparse.operator.Pyramid;

/**
 * How well the data see detail of each size. A blur passes a hundredth of the energy of a single
 * voxel, so a step that is right for a broad change is far too short for a fine one.
 */
final class Passband {
  /** Longer steps gain nothing, as the roughness limits them; from 0.03 to 0.2 all do alike. */
  private static final float LEAST = 0.03f;

  /** After a level that passes this much, the next passes about 0.9. */
  private static final float MOST = 0.6f;

  private Passband() {}

  /**
   * For the image and for the level below each step of a pyramid, the energy that the operator
   * leaves to one pixel of that level, as a share of what it leaves to an even image.
   */
  static float[] of(Operator operator, List<Pyramid> steps) {
    double even = gain(operator, Floats.filled(operator.imageGrid().size(), 1));
    float[] shares = new float[steps.size() + 1];
    Arrays.fill(shares, 1);
    for (int level = 0; level < steps.size() && (level == 0 || shares[level - 1] < MOST); level++) {
      double share = gain(operator, bump(steps, level)) / even;
      shares[level] = (float) Math.max(LEAST, Math.min(1, share));
    }
    return shares;
  }

  /** The middle pixel of a level, interpolated to the image. */
  private static float[] bump(List<Pyramid> steps, int level) {
    Grid grid = steps.get(level).fine();
    float[][] bump = new float[1][grid.size()];
    bump[0][grid.index(grid.width() / 2, grid.height() / 2, grid.depth() / 2)] = 1;
    for (int l = level - 1; l >= 0; l--) {
      float[][] finer = new float[1][steps.get(l).fine().size()];
      steps.get(l).addExpanded(bump, finer);
      bump = finer;
    }
    return bump[0];
  }

  private static double gain(Operator operator, float[] image) {
    float[] data = operator.applyTo(image);
    return Floats.dot(data, data) / Floats.dot(image, image);
  }
}
