package localsparse.reconstruction.model;

import java.io.Serializable;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.reconstruction.basis.CompressedDictionary;

/**
 * For each atom, the two directions along which Poisson maximum likelihood leaves no residual: b/μ
 * and b′/μ, with μ the atom plus the typical background. For a decay they say that the fit has the
 * pixel's photons and its mean arrival time.
 *
 * <p>Where one curve fits, least squares under the image's frame weights aims at the same values.
 * Where it does not, these keep the result comparable with other fitters, and independent of what
 * else is in the image.
 */
public final class PoissonScores implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Added to μ, as a share of its mean, so that stray events in an empty tail cannot rule a fit. By
   * trial (1%; gradients 8%).
   */
  private static final double FLOOR = 0.02;

  /** Orthonormal; by atom, direction and channel. */
  private final double[][][] directions;

  private PoissonScores(double[][][] directions) {
    this.directions = directions;
  }

  /** {@code background} is that of a typical pixel, by frame, for each event of its atoms. */
  public static PoissonScores tabulate(CompressedDictionary basis, double[] background) {
    int[] live = basis.liveFrames();
    double[][][] directions = new double[basis.atoms()][][];
    for (int j = 0; j < directions.length; j++) {
      double[] slope = basis.weighted[Math.min(directions.length - 1, j + 1)].clone();
      Doubles.add(-1, basis.weighted[Math.max(0, j - 1)], slope);
      double[] own = basis.weighted[j];
      double[] inverse = inverseVariances(basis, j, live, background);
      double[] level = Doubles.unit(basis.project(Doubles.product(inverse, own)));
      double[] tilt = basis.project(Doubles.product(inverse, slope));
      Doubles.add(-Doubles.dot(level, tilt), level, tilt);
      directions[j] = new double[][] {level, Doubles.unit(tilt)};
    }
    return new PoissonScores(directions);
  }

  private static double[] inverseVariances(
      CompressedDictionary basis, int atom, int[] live, double[] background) {
    double[] own = basis.weighted[atom];
    double events = basis.sums[atom] / basis.norms[atom];
    double[] inverse = new double[own.length];
    for (int t : live) {
      double mean = Math.abs(own[t]) / events / basis.weights[t] + background[t];
      inverse[t] = 1 / (basis.weights[t] * basis.weights[t] * (mean + FLOOR / live.length));
    }
    return inverse;
  }

  /** Writes one channel of one direction of each of some atoms, from an index on. */
  void write(int[] atoms, int direction, int channel, float[] into, int start) {
    float[] byAtom = Indices.floats(directions.length, j -> directions[j][direction][channel]);
    for (int k = 0; k < atoms.length; k++) {
      into[start + k] = byAtom[atoms[k]];
    }
  }

  /** The two directions of an atom; not a copy. */
  double[][] of(int atom) {
    return directions[atom];
  }
}
