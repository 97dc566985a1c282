package localsparse.phantom;

import java.util.ArrayList;
import java.util.List;

/** Five lobed cells in the square from −1 to 1, each with a nucleus and rod-like mitochondria. */
final class Cells {
  /** What a point may lie in. */
  enum Part {
    OUTSIDE,
    MEMBRANE,
    CYTOPLASM,
    NUCLEUS,
    MITOCHONDRION
  }

  /** The centre and the mean radius of each cell. */
  private static final double[][] LAYOUT = {
    {-0.48, -0.5, 0.4},
    {0.47, -0.52, 0.37},
    {0.5, 0.45, 0.42},
    {-0.55, 0.55, 0.33},
    {-0.08, 0.06, 0.2}
  };

  private static final double RODS_PER_RADIUS = 20;
  private static final double ROD_RADIUS = 0.028;

  private final double[] turns = new double[LAYOUT.length];

  /** The centre, and the direction scaled to half the length, of each rod. */
  private final List<double[]> rods = new ArrayList<>();

  Cells(Noise random) {
    for (int cell = 0; cell < LAYOUT.length; cell++) {
      turns[cell] = random.uniform(0, 2 * Math.PI);
      int count = (int) (RODS_PER_RADIUS * LAYOUT[cell][2]);
      for (int rod = 0; rod < count; rod++) {
        double angle = 2 * Math.PI * (rod + random.uniform(0, 0.6)) / count;
        double reach = random.uniform(0.55, 0.72) * radius(cell, angle);
        double heading = angle + random.uniform(0.5, 2.6);
        double half = random.uniform(0.02, 0.06);
        rods.add(
            new double[] {
              LAYOUT[cell][0] + reach * Math.cos(angle),
              LAYOUT[cell][1] + reach * Math.sin(angle),
              half * Math.cos(heading),
              half * Math.sin(heading)
            });
      }
    }
  }

  /** The cell, from 0 to 4, that holds a point; −1 if none does. */
  int cell(double x, double y) {
    for (int cell = 0; cell < LAYOUT.length; cell++) {
      if (depth(cell, x, y) < 1) {
        return cell;
      }
    }
    return -1;
  }

  Part part(double x, double y) {
    int cell = cell(x, y);
    if (cell < 0) {
      return Part.OUTSIDE;
    }
    double[] at = LAYOUT[cell];
    if (Math.hypot((x - at[0]) / 1.2, y - at[1]) < 0.3 * at[2]) {
      return Part.NUCLEUS;
    }
    if (rods.stream().anyMatch(rod -> inRod(rod, x - rod[0], y - rod[1]))) {
      return Part.MITOCHONDRION;
    }
    return depth(cell, x, y) > 0.88 ? Part.MEMBRANE : Part.CYTOPLASM;
  }

  private static boolean inRod(double[] rod, double x, double y) {
    double along = (x * rod[2] + y * rod[3]) / (rod[2] * rod[2] + rod[3] * rod[3]);
    double nearest = Math.max(-1, Math.min(along, 1));
    double acrossX = x - nearest * rod[2];
    double acrossY = y - nearest * rod[3];
    return acrossX * acrossX + acrossY * acrossY < ROD_RADIUS * ROD_RADIUS;
  }

  /** 0 at the centre of a cell and 1 on its outline. */
  private double depth(int cell, double x, double y) {
    double right = x - LAYOUT[cell][0];
    double down = y - LAYOUT[cell][1];
    double distance = Math.sqrt(right * right + down * down);
    return distance > 2 * LAYOUT[cell][2] ? 2 : distance / radius(cell, Math.atan2(down, right));
  }

  private double radius(int cell, double angle) {
    double turned = angle + turns[cell];
    return LAYOUT[cell][2] * (1 + 0.1 * Math.cos(2 * turned) + 0.07 * Math.sin(3 * turned));
  }
}
