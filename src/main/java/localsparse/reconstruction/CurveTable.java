package localsparse.reconstruction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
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
  final int nodes;
  final float length;
  final float nodesPerUnit;

  /** For each node and channel, the value and then its step to the next node. */
  final float[] entries;

  private final double[] atomValues;
  private final float[] atomPositions;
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
    entries = new float[2 * nodes * channels];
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
        entries[2 * (k * channels + c)] = (float) curve[c];
        if (previous != null) {
          entries[2 * ((k - 1) * channels + c) + 1] = (float) (curve[c] - previous[c]);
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
  int node(float position) {
    return Math.min(nodes - 2, (int) (position * nodesPerUnit));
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
    int found = Arrays.binarySearch(atomPositions, position);
    int above = Math.max(1, Math.min(atomPositions.length - 1, found >= 0 ? found : -found - 1));
    return 2 * position > atomPositions[above - 1] + atomPositions[above] ? above : above - 1;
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
