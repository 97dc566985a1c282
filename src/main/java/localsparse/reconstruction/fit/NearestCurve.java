package localsparse.reconstruction.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.Span;
import localsparse.reconstruction.tile.TileData;

/**
 * A rough start for one curve of a family in each pixel: the nearest of a few atoms, with the
 * extras free. It works on whole planes, and is far quicker than an exact choice.
 */
final class NearestCurve {
  /** The refit starts as well from an atom as from one whose cosine with it is this. */
  private static final double NEAR_ENOUGH = 0.99;

  /** Keeps the amplitudes finite where an atom is nearly an extra. */
  private static final double RIDGE = 1e-3;

  private final CompressedDictionary basis;
  private final int[] atoms;

  /** For each of the atoms, the unit direction in which it differs from the extras. */
  private final float[][] directions;

  /** By atom, the directions whose products with a curve are the amplitudes of that atom's fit. */
  private final double[][][] fits;

  NearestCurve(CompressedDictionary basis) {
    this.basis = basis;
    atoms = basis.distinctAtoms(NEAR_ENOUGH);
    fits = Arrays.stream(atoms).mapToObj(this::duals).toArray(double[][][]::new);
    directions =
        Floats.of(Arrays.stream(fits).map(fit -> Doubles.unit(fit[0])).toArray(double[][]::new));
  }

  /** For an atom and then each extra, the direction that sees it with weight 1, and no other. */
  private double[][] duals(int atom) {
    List<double[]> curves =
        new ArrayList<>(Arrays.asList(basis.columns).subList(basis.atoms(), basis.columns.length));
    curves.add(0, basis.columns[atom]);
    double[][] duals = new double[curves.size()][];
    for (int k = 0; k < duals.length; k++) {
      List<double[]> others = new ArrayList<>();
      for (int other = 0; other < duals.length; other++) {
        if (other != k) {
          others.add(Doubles.unit(Span.without(others, curves.get(other))));
        }
      }
      double[] own = Span.without(others, curves.get(k));
      duals[k] = Doubles.scaled(1 / (Doubles.dot(own, own) + RIDGE), own);
    }
    return duals;
  }

  /** Writes the fields of a chunk. */
  void start(float[][] curves, float[][] x, int from, int to, Scratch scratch) {
    int length = to - from;
    float[][] scores = scratch.rows(1, atoms.length, length);
    Floats.mix(directions, scratch.copyRows(0, curves, from, length), scores, 0, length);
    double[] curve = new double[curves.length];
    for (int i = from; i < to; i++) {
      write(best(scores, i - from), TileData.curve(curves, i, curve), x, i);
    }
  }

  private int best(float[][] scores, int pixel) {
    int best = 0;
    float most = Float.NEGATIVE_INFINITY;
    for (int k = 0; k < atoms.length; k++) {
      float score = basis.signed ? Math.abs(scores[k][pixel]) : scores[k][pixel];
      best = score > most ? k : best;
      most = score > most ? score : most;
    }
    return best;
  }

  private void write(int best, double[] curve, float[][] x, int pixel) {
    double amplitude = Doubles.dot(basis.columns[atoms[best]], curve);
    for (int e = 1; e < fits[best].length; e++) {
      double extra = Math.max(0, Doubles.dot(fits[best][e], curve));
      x[1 + e][pixel] = (float) extra;
      amplitude -= extra * basis.gram[atoms[best]][basis.atoms() + e - 1];
    }
    x[0][pixel] = (float) (basis.signed ? amplitude : Math.max(0, amplitude));
    x[1][pixel] = basis.table.positionOf(atoms[best]);
  }
}
