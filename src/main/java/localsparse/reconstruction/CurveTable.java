package localsparse.reconstruction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.dictionary.CurveFamily;

/**
 * The unit-norm curves b(θ) of a family, by channel, at evenly spaced nodes with straight lines
 * between. The position θ runs from 0 to {@link #length}, the distance that the curve travels on
 * the unit sphere, so that a step in θ means about the same for every family.
 */
final class CurveTable implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NODES = 384;

  final int channels;
  private final int nodes;
  final float length;
  private final float nodesPerUnit;

  /** By channel and node: the value, and its step to the next node. */
  private final float[][] values;

  private final float[][] steps;

  private final double[] atomValues;
  private final float[] atomPositions;
  private final int[] atomAtNode;
  private final boolean logarithmic;
  private final double[] norms;
  private final double[] sums;

  CurveTable(CurveFamily family, Basis basis) {
    atomValues = basis.values;
    logarithmic = family.isLogarithmic();
    channels = basis.channels();
    nodes = Math.max(NODES, 4 * atomValues.length);
    norms = new double[nodes];
    sums = new double[nodes];
    values = new float[channels][nodes];
    steps = new float[channels][nodes];
    double travelled = 0;
    double[] previous = null;
    List<double[]> curves = sample(family, atomValues, nodes);
    for (int k = 0; k < nodes; k++) {
      double[] weighted = basis.weigh(curves.get(k));
      norms[k] = Doubles.norm(weighted);
      sums[k] = Doubles.absoluteSum(curves.get(k));
      double[] curve = basis.project(Doubles.unit(weighted));
      double squaredStep = 0;
      for (int c = 0; c < channels; c++) {
        values[c][k] = (float) curve[c];
        if (previous != null) {
          steps[c][k - 1] = (float) (curve[c] - previous[c]);
          squaredStep += Math.pow(curve[c] - previous[c], 2);
        }
      }
      travelled += Math.sqrt(squaredStep);
      previous = curve;
    }
    length = (float) Math.max(travelled, 1e-6);
    nodesPerUnit = (nodes - 1) / length;
    double[] even = Arrays.stream(atomValues).map(v -> logarithmic ? Math.log(v) : v).toArray();
    atomPositions = new float[even.length];
    for (int j = 0; j < even.length; j++) {
      atomPositions[j] = (float) ((even[j] - even[0]) / (even[even.length - 1] - even[0])) * length;
    }
    atomAtNode = new int[nodes];
    for (int k = 1; k < nodes; k++) {
      atomAtNode[k] = advance(atomAtNode[k - 1], k / nodesPerUnit);
    }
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

  /** The node at or before a position, short of the last. */
  private int node(float position) {
    return Math.min(nodes - 2, (int) (position * nodesPerUnit));
  }

  /** Writes b(θ) and b′(θ) of one position. */
  void evaluate(float position, double[] curve, double[] slope) {
    int node = node(position);
    float beyond = position * nodesPerUnit - node;
    for (int c = 0; c < curve.length; c++) {
      curve[c] = values[c][node] + beyond * steps[c][node];
      slope[c] = nodesPerUnit * steps[c][node];
    }
  }

  /** curves += amplitude · b(θ) on a chunk; {@code amplitudes} starts at its first pixel. */
  void addCurves(float[] positions, float[] amplitudes, float[][] curves, int from, int to) {
    int[] at = new int[to - from];
    float[] beyond = locate(positions, from, at);
    Floats.multiply(amplitudes, beyond, beyond, 0, at.length);
    for (int c = 0; c < curves.length; c++) {
      float[] value = values[c];
      float[] step = steps[c];
      float[] curve = curves[c];
      for (int i = 0; i < at.length; i++) {
        curve[from + i] += amplitudes[i] * value[at[i]] + beyond[i] * step[at[i]];
      }
    }
  }

  /** force · b(θ) and force · b′(θ) on a chunk, in two arrays that start at its first pixel. */
  float[][] correlate(float[] positions, float[][] force, int from, int to) {
    int[] at = new int[to - from];
    float[] beyond = locate(positions, from, at);
    float[] along = new float[at.length];
    float[] across = new float[at.length];
    for (int c = 0; c < force.length; c++) {
      float[] value = values[c];
      float[] step = steps[c];
      float[] pull = force[c];
      for (int i = 0; i < at.length; i++) {
        along[i] += pull[from + i] * value[at[i]];
        across[i] += pull[from + i] * step[at[i]];
      }
    }
    Floats.addProduct(beyond, across, along, 0, at.length);
    Floats.scale(nodesPerUnit, across, across, 0, at.length);
    return new float[][] {along, across};
  }

  /** Writes the node before each position, and returns how far beyond it each lies. */
  private float[] locate(float[] positions, int from, int[] at) {
    float[] beyond = new float[at.length];
    for (int i = 0; i < at.length; i++) {
      at[i] = node(positions[from + i]);
      beyond[i] = positions[from + i] * nodesPerUnit - at[i];
    }
    return beyond;
  }

  /** The parameter at a position. */
  double value(float position) {
    return between(atomValues, logarithmic, position / length);
  }

  float positionOf(int atom) {
    return atomPositions[atom];
  }

  /** Whether a position lies between the two neighbours of an atom. */
  boolean isNear(float position, int atom) {
    return (atom == 0 || position >= atomPositions[atom - 1])
        && (atom == atomPositions.length - 1 || position <= atomPositions[atom + 1]);
  }

  int nearestAtom(float position) {
    return advance(atomAtNode[node(position)], position);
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

  /** ‖γb‖₂ of the family's own curve at a position. */
  double norm(float position) {
    return interpolate(norms, position);
  }

  /** ‖b‖₁ of the family's own curve at a position. */
  double sum(float position) {
    return interpolate(sums, position);
  }

  private double interpolate(double[] perNode, float position) {
    int k = node(position);
    return perNode[k] + (position * nodesPerUnit - k) * (perNode[k + 1] - perNode[k]);
  }
}
