package localsparse.reconstruction.fit;

import localsparse.compute.Doubles;
import localsparse.operator.Grid;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.tile.TileData;

/**
 * Revisits the single atom of each pixel, for dictionaries without a parameter. Total variation
 * mixes two regions at their border, and the atom nearest to such a mixture may be a third one. So
 * each pixel takes a neighbour's atom if that lowers the misfit plus a cost for every neighbour
 * that differs (iterated conditional modes of a Potts model).
 */
final class Relabelling {

  /**
   * The cost of one differing neighbour, in log-likelihood: near 0.88, where two classes begin to
   * form regions.
   */
  private static final double DISAGREEMENT = 1;

  /** Each round moves a border by about a pixel, and a false class is no thicker than the blur. */
  private static final int ROUNDS = 3;

  private final Plan plan;
  private final Grid grid;
  private final int[] regions;
  private final float[][] x;
  private final int[] labels;
  private final double pointGain;

  /** {@code pointGain} is the diagonal of AᵀA. */
  Relabelling(Plan plan, Grid grid, int[] regions, float[][] x, double pointGain) {
    this.plan = plan;
    this.grid = grid;
    this.regions = regions;
    this.x = x;
    this.pointGain = pointGain;
    labels = new int[grid.size()];
  }

  private void readLabels() {
    for (int j = 0; j < plan.basis.atoms(); j++) {
      for (int i = 0; i < labels.length; i++) {
        labels[i] = x[j][i] != 0 ? j : labels[i];
      }
    }
  }

  /** Changes the fields in place. Adjacent pixels take turns, as their data overlap. */
  void run(RefitObjective objective) {
    readLabels();
    int colours = grid.depth() > 1 ? 8 : 4;
    for (int turn = 0; turn < ROUNDS * colours; turn++) {
      int colour = turn % colours;
      float[][] force = objective.force(x);
      objective.sweep.run(
          (from, to, scratch, sums) -> {
            double[] curve = new double[force.length];
            for (int i = from; i < to; i++) {
              if (colourOf(i) == colour && objective.gain[i] > 0) {
                revisit(i, TileData.curve(force, i, curve), pointGain * objective.gain[i]);
              }
            }
          });
    }
  }

  private int colourOf(int pixel) {
    return grid.position(pixel, 0) % 2
        + grid.position(pixel, 1) % 2 * 2
        + grid.position(pixel, 2) % 2 * 4;
  }

  private void revisit(int pixel, double[] force, double stiffness) {
    int own = labels[pixel];
    float amplitude = x[own][pixel];
    int best = own;
    double least = disagreement(pixel, own);
    for (int side = 0; side < 6 && amplitude != 0; side++) {
      int other = neighbour(pixel, side);
      if (other >= 0 && labels[other] != own && labels[other] != best) {
        int atom = labels[other];
        double[][] columns = plan.basis.columns;
        double slope = Doubles.dot(force, columns[atom]) - Doubles.dot(force, columns[own]);
        double misfit =
            amplitude * (slope + amplitude * stiffness * (1 - plan.basis.gram[own][atom]));
        double cost = misfit + disagreement(pixel, atom);
        if (cost < least) {
          least = cost;
          best = atom;
        }
      }
    }
    x[own][pixel] = 0;
    x[best][pixel] = amplitude;
    labels[pixel] = best;
  }

  /** A dimmer neighbour counts for less, and a dark one for nothing. */
  private double disagreement(int pixel, int atom) {
    double cost = 0;
    float own = Math.abs(x[labels[pixel]][pixel]);
    for (int side = 0; side < 6; side++) {
      int other = neighbour(pixel, side);
      if (other >= 0 && labels[other] != atom) {
        double nearness = grid.finestSpacing() / grid.spacing(side / 2);
        cost += nearness * Math.min(1, Math.abs(x[labels[other]][other]) / own);
      }
    }
    return DISAGREEMENT * cost;
  }

  /** The neighbour on one of six sides; −1 if there is none in the same region. */
  private int neighbour(int pixel, int side) {
    int axis = side / 2;
    int step = 2 * (side % 2) - 1;
    int position = grid.position(pixel, axis) + step;
    int other = pixel + step * grid.stride(axis);
    return position >= 0 && position < grid.length(axis) && regions[other] == regions[pixel]
        ? other
        : -1;
  }
}
