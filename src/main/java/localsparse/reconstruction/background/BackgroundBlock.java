package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.reconstruction.basis.AtomSelector;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.CurveTable;
import localsparse.reconstruction.basis.Span;
import localsparse.reconstruction.model.OneCurveModel;
import localsparse.reconstruction.model.PixelFit;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.model.TwoCurveModel;

/**
 * The mean curve of a small block of pixels, explained by the background and as few components as
 * its noise allows: none, one or two curves of the family, or the atoms if there is no family.
 *
 * <p>Whatever the components leave out is taken for background, in every block alike, so the bias
 * does not average away. Hence a component costs little, and a single curve may also bend as a
 * narrow spread of lifetimes does.
 */
final class BackgroundBlock {
  /** The gain in χ² that the first and the second component must bring. */
  private static final double FIRST_COST = 9;

  private static final double SECOND_COST = 2;

  /**
   * A fit off the grid stops at a step that changes χ² by less. What it leaves is mostly taken up
   * by the directions in which the components can move.
   */
  private static final double SETTLED = 0.02;

  private final double[] curve;

  /** What a level of 1 of each term adds to the curve. */
  private final double[][] perLevel;

  /** The inverse variance of a channel of the curve. */
  private final double precision;

  /** What the last {@link #explain} left, and the directions in which its components can move. */
  private double[] residual;

  private final List<double[]> freedoms = new ArrayList<>();

  /** The levels of the last {@link #explain}, and what it returned. */
  private double[] explained;

  private double best;

  BackgroundBlock(double[] curve, double[][] perLevel, double precision) {
    this.curve = curve;
    this.perLevel = perLevel;
    this.precision = precision;
  }

  /**
   * Fits the curve less the background at these levels, and returns χ² plus the components' cost.
   */
  double explain(double[] levels, CompressedDictionary basis, AtomSelector selector) {
    if (Arrays.equals(levels, explained)) {
      return best;
    }
    explained = levels.clone();
    CurveTable table = basis.table;
    int[] atoms = basis.allAtoms();
    double[] rest = curve.clone();
    for (int k = 0; k < levels.length; k++) {
      Doubles.add(-levels[k], perLevel[k], rest);
    }
    residual = rest;
    freedoms.clear();
    best = precision * Doubles.dot(rest, rest);
    for (int count = 1; count <= (table == null ? 1 : 2); count++) {
      double price = FIRST_COST + (count - 1) * SECOND_COST;
      if (best <= price) {
        break;
      }
      double[] amplitudes = selector.select(rest, atoms, table == null ? 0 : count);
      List<double[]> directions = freedoms(amplitudes, rest, basis, table);
      double[] left = Span.without(directions, rest);
      double cost = precision * Doubles.dot(left, left) + price;
      if (cost < best) {
        best = cost;
        residual = left;
        freedoms.clear();
        freedoms.addAll(directions);
      }
    }
    return best;
  }

  /**
   * An orthonormal basis of the chosen curves, off the grid, and of the ways in which they move.
   */
  private List<double[]> freedoms(
      double[] amplitudes, double[] target, CompressedDictionary basis, CurveTable table) {
    int[] columns = Indices.where(amplitudes.length, j -> amplitudes[j] != 0);
    int[] atoms = Indices.where(basis.atoms(), j -> amplitudes[j] != 0);
    List<double[]> vectors = new ArrayList<>();
    if (table != null && atoms.length > 0) {
      PixelModel model =
          atoms.length == 1
              ? new OneCurveModel(basis, atoms[0], null)
              : new TwoCurveModel(basis, atoms);
      float[][] x = new float[model.fields()][1];
      model.set(x, 0, amplitudes);
      new PixelFit(model, target.length).polish(x, 0, target, SETTLED / precision);
      double[][] jacobian = new double[x.length][target.length];
      model.jacobian(x, 0, jacobian);
      for (int f = 0; f < x.length; f++) {
        if (f == 0 || (x[f][0] > 0 && x[f][0] < model.upper(f))) {
          vectors.add(jacobian[f]);
        }
      }
      if (atoms.length == 1) {
        vectors.add(table.bend(x[1][0], target.length));
      }
    } else {
      for (int j : columns) {
        vectors.add(basis.columns[j]);
      }
    }
    return orthonormal(vectors);
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> directions = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] fresh = Span.without(directions, Doubles.unit(vector));
      if (Doubles.norm(fresh) > 1e-5) {
        directions.add(Doubles.unit(fresh));
      }
    }
    return directions;
  }

  /**
   * Adds half the slope of χ² against the levels, downhill, and half its curvature, at the last
   * fit.
   */
  void addPull(double[] scores, double[][] normal) {
    double[][] distinct = new double[perLevel.length][];
    Arrays.setAll(distinct, k -> Span.without(freedoms, perLevel[k]));
    Doubles.add(precision, Doubles.times(distinct, residual), scores);
    for (int k = 0; k < distinct.length; k++) {
      Doubles.add(precision, Doubles.times(distinct, distinct[k]), normal[k]);
    }
  }
}
