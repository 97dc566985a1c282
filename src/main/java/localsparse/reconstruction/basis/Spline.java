package localsparse.reconstruction.basis;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A curve through channel space, as a quadratic B-spline on evenly spaced nodes. Its slope has no
 * jumps for rounding errors to grow from.
 *
 * <p>Table look-ups do not vectorise, so the passes over pixels take four channels for each.
 */
public final class Spline implements Serializable {
  private static final long serialVersionUID = 1L;

  private final float nodesPerUnit;

  /** By node: for each channel, the coefficients of 1, t and t², t being the offset in nodes. */
  private final float[][] pieces;

  /** The same for each four channels apart. Constant indices spare a loop most tests of bounds. */
  private final float[][][] fours;

  private Spline(float[][] pieces, float nodesPerUnit) {
    this.pieces = pieces;
    this.nodesPerUnit = nodesPerUnit;
    fours = new float[pieces[0].length / 12][pieces.length][];
    for (int k = 0; k < fours.length; k++) {
      for (int node = 0; node < pieces.length; node++) {
        fours[k][node] = Arrays.copyOfRange(pieces[node], 12 * k, 12 * (k + 1));
      }
    }
  }

  /** The spline along points, by node and channel, of which the first is at position 0. */
  static Spline through(double[][] points, float nodesPerUnit) {
    int last = points.length - 1;
    float[][] pieces = new float[points.length][3 * points[0].length];
    for (int k = 0; k <= last; k++) {
      for (int c = 0; c < points[k].length; c++) {
        double here = points[k][c];
        double before = k > 0 ? points[k - 1][c] : 2 * here - points[1][c];
        double after = k < last ? points[k + 1][c] : 2 * here - points[k - 1][c];
        double bend = before - 2 * here + after;
        pieces[k][3 * c] = (float) (here + bend / 8);
        pieces[k][3 * c + 1] = (float) ((after - before) / 2);
        pieces[k][3 * c + 2] = (float) (bend / 2);
      }
    }
    return new Spline(pieces, nodesPerUnit);
  }

  int nearestNode(float position) {
    return (int) (position * nodesPerUnit + 0.5f);
  }

  private static float value(float[] piece, int channel, float t) {
    return piece[3 * channel] + t * (piece[3 * channel + 1] + t * piece[3 * channel + 2]);
  }

  private static float slope(float[] piece, int channel, float t) {
    return piece[3 * channel + 1] + (t + t) * piece[3 * channel + 2];
  }

  /** Writes b(θ) and b′(θ) of one position. */
  public void evaluate(float position, double[] curve, double[] slope) {
    int node = nearestNode(position);
    float t = position * nodesPerUnit - node;
    for (int c = 0; c < curve.length; c++) {
      curve[c] = value(pieces[node], c, t);
      slope[c] = nodesPerUnit * slope(pieces[node], c, t);
    }
  }

  /** Writes one channel of b(θ) and of b′(θ) on a chunk. */
  public void evaluate(
      float[] positions, int channel, float[] values, float[] slopes, int from, int to) {
    for (int i = from; i < to; i++) {
      int node = nearestNode(positions[i]);
      float t = positions[i] * nodesPerUnit - node;
      values[i] = value(pieces[node], channel, t);
      slopes[i] = nodesPerUnit * slope(pieces[node], channel, t);
    }
  }

  /** curves += amplitude · b(θ) on a chunk; {@code amplitudes} starts at pixel {@code first}. */
  public void addCurves(
      float[] positions, float[] amplitudes, int first, float[][] curves, int from, int to) {
    int c = 0;
    for (; c + 4 <= curves.length; c += 4) {
      float[] c0 = curves[c];
      float[] c1 = curves[c + 1];
      float[] c2 = curves[c + 2];
      float[] c3 = curves[c + 3];
      float[][] four = fours[c / 4];
      for (int i = from; i < to; i++) {
        int node = nearestNode(positions[i]);
        float t = positions[i] * nodesPerUnit - node;
        float[] p = four[node];
        float amplitude = amplitudes[i - first];
        float v3 = value(p, 3, t);
        float v2 = value(p, 2, t);
        float v1 = value(p, 1, t);
        float v0 = value(p, 0, t);
        c0[i] += amplitude * v0;
        c1[i] += amplitude * v1;
        c2[i] += amplitude * v2;
        c3[i] += amplitude * v3;
      }
    }
    for (; c < curves.length; c += 2) {
      addTwo(positions, amplitudes, first, curves, c, from, to);
    }
  }

  /** A last channel that has no partner is its own, with no weight. */
  private void addTwo(
      float[] positions, float[] amplitudes, int first, float[][] curves, int c, int from, int to) {
    int partner = Math.min(c + 1, curves.length - 1);
    float weight = partner - c;
    float[] c0 = curves[c];
    float[] c1 = curves[partner];
    for (int i = from; i < to; i++) {
      int node = nearestNode(positions[i]);
      float t = positions[i] * nodesPerUnit - node;
      float[] piece = pieces[node];
      float amplitude = amplitudes[i - first];
      c0[i] += amplitude * value(piece, c, t);
      c1[i] += weight * amplitude * value(piece, partner, t);
    }
  }

  /** along = force · b(θ) and across = force · b′(θ) on a chunk. */
  public void correlate(
      float[] positions, float[][] force, float[] along, float[] across, int from, int to) {
    Arrays.fill(along, from, to, 0);
    Arrays.fill(across, from, to, 0);
    int c = 0;
    for (; c + 4 <= force.length; c += 4) {
      float[] f0 = force[c];
      float[] f1 = force[c + 1];
      float[] f2 = force[c + 2];
      float[] f3 = force[c + 3];
      float[][] four = fours[c / 4];
      for (int i = from; i < to; i++) {
        int node = nearestNode(positions[i]);
        float t = positions[i] * nodesPerUnit - node;
        float[] p = four[node];
        float square = f3[i] * p[11] + f2[i] * p[8] + (f1[i] * p[5] + f0[i] * p[2]);
        float linear = f3[i] * p[10] + f2[i] * p[7] + (f1[i] * p[4] + f0[i] * p[1]);
        float constant = f3[i] * p[9] + f2[i] * p[6] + (f1[i] * p[3] + f0[i] * p[0]);
        along[i] += constant + t * (linear + t * square);
        across[i] += nodesPerUnit * (linear + (t + t) * square);
      }
    }
    for (; c < force.length; c += 2) {
      correlateTwo(positions, force, c, along, across, from, to);
    }
  }

  private void correlateTwo(
      float[] positions, float[][] force, int c, float[] along, float[] across, int from, int to) {
    int partner = Math.min(c + 1, force.length - 1);
    float weight = partner - c;
    float[] f0 = force[c];
    float[] f1 = force[partner];
    for (int i = from; i < to; i++) {
      int node = nearestNode(positions[i]);
      float t = positions[i] * nodesPerUnit - node;
      float[] p = pieces[node];
      float second = weight * f1[i];
      float linear = f0[i] * p[3 * c + 1] + second * p[3 * partner + 1];
      float square = f0[i] * p[3 * c + 2] + second * p[3 * partner + 2];
      along[i] += f0[i] * p[3 * c] + second * p[3 * partner] + t * (linear + t * square);
      across[i] += nodesPerUnit * (linear + (t + t) * square);
    }
  }
}
