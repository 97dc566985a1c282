package localsparse.reconstruction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.dictionary.CurveFamily;

/**
 * The unit-norm curves b(θ) of a family, by channel, as a quadratic spline on evenly spaced nodes.
 * The position θ runs from 0 to {@link #length}, the distance that the curve travels on the unit
 * sphere, so that a step in θ means about the same for every family.
 */
final class CurveTable implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NODES = 256;

  final float length;
  private final int nodes;
  private final float nodesPerUnit;

  /** By channel: for each node, the coefficients of 1, t and t², t being the offset in nodes. */
  private final float[][] pieces;

  private final double[] atomValues;
  private final float[] atomPositions;
  private final int[] atomBeforeNode;
  private final boolean logarithmic;
  private final double[] norms;
  private final double[] sums;

  CurveTable(CurveFamily family, Basis basis) {
    atomValues = basis.values;
    logarithmic = family.isLogarithmic();
    nodes = Math.max(NODES, 4 * atomValues.length);
    List<double[]> curves = sample(family, atomValues, nodes);
    norms = curves.stream().mapToDouble(curve -> Doubles.norm(basis.weigh(curve))).toArray();
    sums = curves.stream().mapToDouble(Doubles::absoluteSum).toArray();
    double[][] points =
        curves.stream()
            .map(curve -> basis.project(Doubles.unit(basis.weigh(curve))))
            .toArray(double[][]::new);
    pieces =
        Arrays.stream(Doubles.transposed(points)).map(CurveTable::spline).toArray(float[][]::new);
    double travelled = 0;
    for (int k = 1; k < nodes; k++) {
      Doubles.add(-1, points[k], points[k - 1]);
      travelled += Doubles.norm(points[k - 1]);
    }
    length = (float) Math.max(travelled, 1e-6);
    nodesPerUnit = (nodes - 1) / length;

    double[] even = Arrays.stream(atomValues).map(v -> logarithmic ? Math.log(v) : v).toArray();
    atomPositions = new float[even.length];
    for (int j = 0; j < even.length; j++) {
      atomPositions[j] = (float) ((even[j] - even[0]) / (even[even.length - 1] - even[0])) * length;
    }
    atomBeforeNode = new int[nodes];
    for (int k = 1; k < nodes; k++) {
      atomBeforeNode[k] = advance(atomBeforeNode[k - 1], (k - 1) / nodesPerUnit);
    }
  }

  /** A B-spline, whose slope has no jumps for rounding errors to grow from. */
  private static float[] spline(double[] points) {
    int last = points.length - 1;
    float[] coefficients = new float[3 * points.length];
    for (int k = 0; k <= last; k++) {
      double before = k > 0 ? points[k - 1] : 2 * points[0] - points[1];
      double after = k < last ? points[k + 1] : 2 * points[last] - points[last - 1];
      double bend = before - 2 * points[k] + after;
      coefficients[3 * k] = (float) (points[k] + bend / 8);
      coefficients[3 * k + 1] = (float) ((after - before) / 2);
      coefficients[3 * k + 2] = (float) (bend / 2);
    }
    return coefficients;
  }

  /** Curves at evenly spaced parameters from the first atom's to the last's. */
  static List<double[]> sample(CurveFamily family, double[] atomValues, int count) {
    List<double[]> curves = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      curves.add(family.curve(between(atomValues, family.isLogarithmic(), k / (count - 1.0))));
    }
    return curves;
  }

  private static double between(double[] values, boolean logarithmic, double share) {
    double first = values[0];
    double last = values[values.length - 1];
    double value =
        logarithmic
            ? first * Math.exp(share * Math.log(last / first))
            : first + share * (last - first);
    return Math.max(first, Math.min(last, value));
  }

  private int nearestNode(float position) {
    return (int) (position * nodesPerUnit + 0.5f);
  }

  /** Writes b(θ) and b′(θ) of one position. */
  void evaluate(float position, double[] curve, double[] slope) {
    int node = nearestNode(position);
    double t = position * nodesPerUnit - node;
    for (int c = 0; c < curve.length; c++) {
      float[] piece = pieces[c];
      curve[c] = piece[3 * node] + t * (piece[3 * node + 1] + t * piece[3 * node + 2]);
      slope[c] = nodesPerUnit * (piece[3 * node + 1] + 2 * t * piece[3 * node + 2]);
    }
  }

  /** curves += amplitude · b(θ) on a chunk; {@code amplitudes} starts at its first pixel. */
  void addCurves(float[] positions, float[] amplitudes, float[][] curves, int from, int to) {
    int[] at = new int[to - from];
    float[] t = locate(positions, from, at);
    for (int c = 0; c < curves.length; c++) {
      float[] piece = pieces[c];
      float[] curve = curves[c];
      for (int i = 0; i < at.length; i++) {
        int k = at[i];
        curve[from + i] += amplitudes[i] * (piece[k] + t[i] * (piece[k + 1] + t[i] * piece[k + 2]));
      }
    }
  }

  /** force · b(θ) and force · b′(θ) on a chunk, in two arrays that start at its first pixel. */
  float[][] correlate(float[] positions, float[][] force, int from, int to) {
    int[] at = new int[to - from];
    float[] t = locate(positions, from, at);
    float[] along = new float[at.length];
    float[] across = new float[at.length];
    for (int c = 0; c < force.length; c++) {
      float[] piece = pieces[c];
      float[] pull = force[c];
      for (int i = 0; i < at.length; i++) {
        int k = at[i];
        float bend = t[i] * piece[k + 2];
        float chord = piece[k + 1] + bend;
        along[i] += pull[from + i] * (piece[k] + t[i] * chord);
        across[i] += pull[from + i] * (chord + bend);
      }
    }
    Floats.scale(nodesPerUnit, across, across, 0, at.length);
    return new float[][] {along, across};
  }

  /** Writes where the piece of each position starts, and returns their offsets t. */
  private float[] locate(float[] positions, int from, int[] at) {
    float[] t = new float[at.length];
    for (int i = 0; i < at.length; i++) {
      int node = nearestNode(positions[from + i]);
      at[i] = 3 * node;
      t[i] = positions[from + i] * nodesPerUnit - node;
    }
    return t;
  }

  /** The parameter at a position. */
  double value(float position) {
    return between(atomValues, logarithmic, position / length);
  }

  float positionOf(int atom) {
    return atomPositions[atom];
  }

  int nearestAtom(float position) {
    return advance(atomBeforeNode[nearestNode(position)], position);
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

  /** Whether a position lies between the two neighbours of an atom. */
  boolean isNear(float position, int atom) {
    return (atom == 0 || position >= atomPositions[atom - 1])
        && (atom == atomPositions.length - 1 || position <= atomPositions[atom + 1]);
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
