package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.reconstruction.basis.AtomSelector;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.Span;
import localsparse.reconstruction.model.OneCurveModel;
import localsparse.reconstruction.model.PixelFit;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.model.TwoCurveModel;

/**
 * Fits the curve of a {@link BackgroundBlock} with one or two curves of the family, or with the
 * atoms if there is no family. One instance serves one thread.
 */
final class ComponentFit {
  /**
   * A fit off the grid stops at a step that changes χ² by less. What it leaves is mostly taken up
   * by the directions in which the components can move.
   */
  private static final double SETTLED = 0.02;

  private final CompressedDictionary basis;
  private final AtomSelector selector;
  private final int[] atoms;

  /** For one curve and for two; empty without a family. */
  private final List<OffGrid> offGrid = new ArrayList<>();

  ComponentFit(CompressedDictionary basis) {
    this.basis = basis;
    selector = new AtomSelector(basis);
    atoms = basis.allAtoms();
    if (basis.table != null) {
      offGrid.add(new OffGrid(new OneCurveModel(basis, 0, null)));
      offGrid.add(new OffGrid(new TwoCurveModel(basis, new int[] {0, atoms.length - 1})));
    }
  }

  /** The most components. Without a family, any mixture of the atoms counts as one. */
  int most() {
    return Math.max(1, offGrid.size());
  }

  /**
   * An orthonormal basis of the best so many components, and of the ways in which they move. The
   * precision is the inverse variance of a channel of the curve.
   */
  List<double[]> freedoms(double[] curve, int count, double precision) {
    double[] amplitudes = selector.select(curve, atoms, offGrid.isEmpty() ? 0 : count);
    int[] used = Indices.where(amplitudes.length, column -> amplitudes[column] != 0);
    int found = Indices.where(used, column -> column < atoms.length).length;
    List<double[]> vectors = new ArrayList<>();
    if (found > 0 && !offGrid.isEmpty()) {
      offGrid.get(found - 1).addFreedoms(amplitudes, curve, precision, vectors);
    } else {
      for (int j : used) {
        vectors.add(basis.columns[j]);
      }
    }
    return orthonormal(vectors);
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> directions = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] fresh = Span.without(directions, vector);
      double norm = Doubles.norm(fresh);
      if (norm > 1e-5 * Doubles.norm(vector)) {
        directions.add(Doubles.scaled(1 / norm, fresh));
      }
    }
    return directions;
  }

  private final class OffGrid {
    private final PixelModel model;
    private final PixelFit fit;
    private final float[][] x;
    private final double[][] jacobian;

    OffGrid(PixelModel model) {
      this.model = model;
      fit = new PixelFit(model, basis.channels());
      x = new float[model.fields()][1];
      jacobian = new double[x.length][basis.channels()];
    }

    void addFreedoms(
        double[] amplitudes, double[] curve, double precision, List<double[]> vectors) {
      model.set(x, 0, amplitudes);
      fit.polish(x, 0, curve, SETTLED / precision);
      model.jacobian(x, 0, jacobian);
      for (int f = 0; f < x.length; f++) {
        if (f == 0 || (x[f][0] > 0 && x[f][0] < model.upper(f))) {
          vectors.add(jacobian[f]);
        }
      }
      if (model instanceof OneCurveModel) {
        vectors.add(basis.table.bend(x[1][0], curve.length));
      }
    }
  }
}
