package localsparse.reconstruction.report;

import java.util.List;
import java.util.function.IntPredicate;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Workers;
import localsparse.dictionary.Atom;
import localsparse.dictionary.CurveFamily;
import localsparse.dictionary.Dictionary;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.fit.Fit;

/** The fitted data of any set of pixels, frame by frame, from the dictionary's own curves. */
public final class FittedCurves {
  /** Components off the grid are gathered on this many curves between each two atoms. */
  private static final int STEPS = 8;

  private static final float[] ONE = {1};

  private final Fit fit;
  private final Dictionary dictionary;
  private final IntPredicate usable;
  private final List<Background.Layer> background;

  /** The curves of a fit on a background. Pixels that are not {@code usable} count in no sum. */
  public FittedCurves(
      Fit fit, Dictionary dictionary, IntPredicate usable, List<Background.Layer> background) {
    this.fit = fit;
    this.dictionary = dictionary;
    this.usable = usable;
    this.background = background;
  }

  /**
   * Σ over the pixels of A U Bᵀ, which is (Aᵀ·indicator)ᵀ U Bᵀ, and of the background and offset.
   */
  public double[] sum(int[] pixels) {
    CompressedDictionary basis = fit.plan.basis;
    int[] used = Indices.where(pixels, usable);
    float[] shares =
        fit.plan.settings.imaging().on(fit.dataGrid, Workers.serial()).adjointOf(indicator(used));
    double[] curve =
        fit.plan.kind.hasShapes()
            ? components(fit.fields, shares)
            : components(pooled(shares), ONE);
    for (Background.Layer layer : background) {
      Doubles.add(Indices.sum(used, i -> layer.levels[i]), layer.curve, curve);
    }
    Doubles.add(used.length, basis.offset, curve);
    for (int t = 0; t < curve.length; t++) {
      curve[t] = basis.weights[t] > 0 ? curve[t] : Double.NaN;
    }
    return curve;
  }

  private float[] indicator(int[] pixels) {
    float[] indicator = new float[fit.dataGrid.size()];
    for (int pixel : pixels) {
      indicator[pixel] = 1;
    }
    return indicator;
  }

  /** Without shapes a curve is linear in its fields, so one pixel can stand for all. */
  private float[][] pooled(float[] shares) {
    float[][] sums = new float[fit.fields.length][1];
    for (int f = 0; f < sums.length; f++) {
      sums[f][0] = (float) Floats.dot(shares, fit.fields[f]);
    }
    return sums;
  }

  private double[] components(float[][] fields, float[] shares) {
    CompressedDictionary basis = fit.plan.basis;
    double[] onNodes = new double[basis.atoms() * STEPS];
    double[] onExtras = new double[basis.extras()];
    gather(fields, shares, onNodes, onExtras);

    double[] curve = new double[basis.weights.length];
    List<Atom> atoms = dictionary.atoms();
    for (int node = 0; node < onNodes.length; node++) {
      if (onNodes[node] != 0) {
        Doubles.add(onNodes[node], curveAt(node, atoms), curve);
      }
    }
    for (int e = 0; e < onExtras.length; e++) {
      Doubles.add(onExtras[e], dictionary.extras().get(e).curve(), curve);
    }
    return curve;
  }

  private void gather(float[][] fields, float[] shares, double[] onNodes, double[] onExtras) {
    Composition pixel = fit.newComposition();
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] != 0) {
        fit.plan.model.describe(fields, i, pixel);
        for (int k = 0; k < pixel.size(); k++) {
          spread(shares[i] * pixel.coefficient(k), pixel.atom(k), pixel.value(k), onNodes);
        }
        for (int e = 0; e < onExtras.length; e++) {
          onExtras[e] += shares[i] * pixel.extra(e);
        }
      }
    }
  }

  private void spread(double coefficient, int atom, double value, double[] onNodes) {
    double[] values = fit.plan.basis.values;
    if (!(value < values[atom] || value > values[atom])) {
      onNodes[atom * STEPS] += coefficient;
      return;
    }
    boolean ascending = values[0] < values[values.length - 1];
    int below = (value < values[atom]) == ascending ? atom - 1 : atom;
    double position = STEPS * (value - values[below]) / (values[below + 1] - values[below]);
    int step = Math.min(STEPS - 1, (int) position);
    onNodes[below * STEPS + step] += coefficient * (step + 1 - position);
    onNodes[below * STEPS + step + 1] += coefficient * (position - step);
  }

  private double[] curveAt(int node, List<Atom> atoms) {
    Atom below = atoms.get(node / STEPS);
    if (node % STEPS == 0) {
      return below.curve();
    }
    CurveFamily family = dictionary.family().get();
    double gap = atoms.get(node / STEPS + 1).value() - below.value();
    return family.curve(below.value() + gap * (node % STEPS) / STEPS);
  }
}
