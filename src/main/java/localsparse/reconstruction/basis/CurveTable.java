package localsparse.reconstruction.basis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import localsparse.compute.Doubles;
import localsparse.dictionary.CurveFamily;

/**
 * The unit-norm curves b(θ) of a family, by channel, as a {@link Spline}. The position θ runs from
 * 0 to {@link #length}, the distance that the curve travels on the unit sphere, so that a step in θ
 * means about the same for every family.
 */
public final class CurveTable implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NODES = 256;

  public final float length;
  public final Spline spline;
  private final int nodes;
  private final float nodesPerUnit;

  private final double[] atomValues;
  private final float[] atomPositions;
  private final int[] atomBeforeNode;
  private final boolean logarithmic;
  private final double logRatio;
  private final double[] norms;
  private final double[] sums;

  private CurveTable(
      float length,
      Spline spline,
      double[] atomValues,
      boolean logarithmic,
      double[] norms,
      double[] sums) {
    this.length = length;
    this.spline = spline;
    this.atomValues = atomValues;
    this.logarithmic = logarithmic;
    logRatio = logRatio(atomValues);
    this.norms = norms;
    this.sums = sums;
    nodes = norms.length;
    nodesPerUnit = (nodes - 1) / length;
    atomPositions = new float[atomValues.length];
    atomBeforeNode = new int[nodes];
  }

  /** The family from the first atom's parameter to the last's, weighted and projected on a span. */
  static CurveTable tabulate(
      CurveFamily family, double[] atomValues, double[] weights, double[][] span) {
    int nodes = Math.max(NODES, 4 * atomValues.length);
    List<double[]> curves = sample(family, atomValues, nodes);
    double[][] weighted =
        curves.stream().map(curve -> Doubles.product(weights, curve)).toArray(double[][]::new);
    double[][] points =
        Arrays.stream(weighted)
            .map(curve -> Doubles.times(span, Doubles.unit(curve)))
            .toArray(double[][]::new);
    double travelled = 0;
    for (int k = 1; k < nodes; k++) {
      double[] step = points[k].clone();
      Doubles.add(-1, points[k - 1], step);
      travelled += Doubles.norm(step);
    }
    float length = (float) Math.max(travelled, 1e-6);
    CurveTable table =
        new CurveTable(
            length,
            Spline.through(points, (nodes - 1) / length),
            atomValues,
            family.isLogarithmic(),
            Arrays.stream(weighted).mapToDouble(Doubles::norm).toArray(),
            curves.stream().mapToDouble(Doubles::absoluteSum).toArray());
    table.placeAtoms();
    return table;
  }

  private void placeAtoms() {
    double[] even = Arrays.stream(atomValues).map(v -> logarithmic ? Math.log(v) : v).toArray();

    for (int j = 0; j < even.length; j++) {
      atomPositions[j] = (float) ((even[j] - even[0]) / (even[even.length - 1] - even[0])) * length;
    }
    for (int k = 1; k < nodes; k++) {
      atomBeforeNode[k] = advance(atomBeforeNode[k - 1], (k - 1) / nodesPerUnit);
    }
  }

  /** Curves at evenly spaced parameters from the first atom's to the last's. */
  static List<double[]> sample(CurveFamily family, double[] atomValues, int count) {
    List<double[]> curves = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      curves.add(
          family.curve(
              between(
                  atomValues, family.isLogarithmic(), logRatio(atomValues), k / (count - 1.0))));
    }
    return curves;
  }

  private static double logRatio(double[] values) {
    return Math.log(values[values.length - 1] / values[0]);
  }

  private static double between(
      double[] values, boolean logarithmic, double logRatio, double share) {
    double first = values[0];
    double last = values[values.length - 1];
    double value =
        logarithmic ? first * Math.exp(share * logRatio) : first + share * (last - first);
    return Math.max(Math.min(first, last), Math.min(Math.max(first, last), value));
  }

  /** A multiple of b″(θ): what a spread of the parameter around a position adds to its curve. */
  public double[] bend(float position, int channels) {
    double[] curve = new double[channels];
    double[] below = new double[channels];
    double[] above = new double[channels];
    float reach = length / 32;
    spline.evaluate(Math.max(0, position - reach), curve, below);
    spline.evaluate(Math.min(length, position + reach), curve, above);
    Doubles.add(-1, below, above);
    return above;
  }

  /** The parameter at a position. */
  double value(float position) {
    return between(atomValues, logarithmic, logRatio, position / length);
  }

  /** Where an atom lies. */
  public float positionOf(int atom) {
    return atomPositions[atom];
  }

  /** The atom nearest to a position. */
  public int nearestAtom(float position) {
    return advance(atomBeforeNode[spline.nearestNode(position)], position);
  }

  /** The atom nearest to a position, given one that is not beyond it. */
  private int advance(int start, float position) {
    int atom = start;
    while (atom + 1 < atomPositions.length
        && 2 * position > atomPositions[atom] + atomPositions[atom + 1]) {
      atom++;
    }
    return atom;
  }

  /** True for at least those of some positions whose nearest atom is this one. */
  public IntPredicate near(int atom, float[] positions) {
    float own = atomPositions[atom];
    float before = own - atomPositions[Math.max(0, atom - 1)];
    float after = atomPositions[Math.min(atomPositions.length - 1, atom + 1)] - own;
    float reach = 0.51f * Math.max(before, after);
    return pixel -> Math.abs(positions[pixel] - own) <= reach;
  }

  /** ‖γb‖₂ of the family's own curve at a position. */
  double norm(float position) {
    return interpolate(norms, position);
  }

  /** ‖b‖₁ of the family's own curve at a position. */
  double sum(float position) {
    return interpolate(sums, position);
  }

  private double interpolate(double[] perNode, float position) {
    int k = Math.min(nodes - 2, (int) (position * nodesPerUnit));
    return perNode[k] + (position * nodesPerUnit - k) * (perNode[k + 1] - perNode[k]);
  }
}
