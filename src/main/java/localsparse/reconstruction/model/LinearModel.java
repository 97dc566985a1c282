package localsparse.reconstruction.model;

import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;

/** c = Σ_j x_j b_j: one amplitude for each atom and extra. */
public final class LinearModel implements PixelModel {
  private static final long serialVersionUID = 1L;

  private final CompressedDictionary basis;
  private final float[][] toCurves;
  private final float[][] toFields;

  /** The model of a dictionary's columns. */
  public LinearModel(CompressedDictionary basis) {
    this.basis = basis;
    toCurves = Floats.of(Doubles.transposed(basis.columns));
    toFields = Floats.of(basis.columns);
  }

  @Override
  public int fields() {
    return basis.columns.length;
  }

  @Override
  public boolean isShape(int field) {
    return false;
  }

  @Override
  public float lower(int field) {
    return basis.signed && field < basis.atoms() ? -Float.MAX_VALUE : 0;
  }

  @Override
  public float upper(int field) {
    return Float.MAX_VALUE;
  }

  @Override
  public void curves(float[][] x, float[][] curves, int from, int to) {
    Floats.mix(toCurves, x, curves, from, to);
  }

  @Override
  public void pullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    Floats.mix(toFields, force, gradient, from, to);
  }

  @Override
  public void jacobian(float[][] x, int pixel, double[][] jacobian) {
    for (int j = 0; j < fields(); j++) {
      System.arraycopy(basis.columns[j], 0, jacobian[j], 0, basis.channels());
    }
  }

  @Override
  public void set(float[][] x, int pixel, double[] amplitudes) {
    for (int j = 0; j < fields(); j++) {
      x[j][pixel] = (float) amplitudes[j];
    }
  }

  @Override
  public void coefficients(float[][] x, int atom, float[] into) {
    Floats.scale((float) (1 / basis.norms[atom]), x[atom], into, 0, into.length);
  }

  @Override
  public void describe(float[][] x, int pixel, Composition into) {
    into.clear();
    for (int j = 0; j < basis.atoms(); j++) {
      into.add(j, x[j][pixel]);
    }
    into.setExtras(x, pixel);
  }
}
