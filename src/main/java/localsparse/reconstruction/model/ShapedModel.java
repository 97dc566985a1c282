package localsparse.reconstruction.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.reconstruction.basis.Composition;
import localsparse.reconstruction.basis.CompressedDictionary;

/**
 * c = a·s(shapes) + Σ_e g_e extra_e. Field 0 is the amplitude a, and the shapes follow. Keeping
 * them apart lets a lifetime or a fraction be smooth where the brightness is not.
 */
abstract class ShapedModel implements PixelModel {
  private static final long serialVersionUID = 1L;

  final CompressedDictionary basis;
  private final float[] shapeRanges;
  private final float[][] extrasToCurves;
  private final float[][] curvesToExtras;

  ShapedModel(CompressedDictionary basis, float... shapeRanges) {
    this.basis = basis;
    this.shapeRanges = shapeRanges;
    double[][] extras = Arrays.copyOfRange(basis.columns, basis.atoms(), basis.columns.length);
    curvesToExtras = Floats.of(extras);
    extrasToCurves = extras.length == 0 ? new float[0][] : Floats.of(Doubles.transposed(extras));
  }

  /** Adds a·s on a chunk. */
  abstract void addShaped(float[][] x, float[][] curves, int from, int to);

  /** {@link #pullBack} for the amplitude and the shapes. */
  abstract void shapedPullBack(float[][] x, float[][] force, float[][] gradient, int from, int to);

  /** {@link #jacobian} for the amplitude and the shapes. */
  abstract void shapedJacobian(float[][] x, int pixel, double[][] jacobian);

  /** {@link #set} for the amplitude and the shapes. */
  abstract void setShaped(float[][] x, int pixel, double[] amplitudes);

  /** False for a pixel that surely has no component whose nearest atom is this one. */
  abstract IntPredicate mayHold(float[][] x, int atom);

  /** Adds the components of a pixel. */
  abstract void describeShaped(float[][] x, int pixel, Composition into);

  @Override
  public final int fields() {
    return 1 + shapeRanges.length + basis.extras();
  }

  @Override
  public final boolean isShape(int field) {
    return field >= 1 && field <= shapeRanges.length;
  }

  @Override
  public final float lower(int field) {
    return field == 0 && basis.signed ? -Float.MAX_VALUE : 0;
  }

  @Override
  public final float upper(int field) {
    return isShape(field) ? shapeRanges[field - 1] : Float.MAX_VALUE;
  }

  private float[][] extras(float[][] fields) {
    return Arrays.copyOfRange(fields, 1 + shapeRanges.length, fields());
  }

  @Override
  public final void curves(float[][] x, float[][] curves, int from, int to) {
    for (float[] curve : curves) {
      Arrays.fill(curve, from, to, 0);
    }
    Floats.addMix(extrasToCurves, extras(x), curves, from, to);
    addShaped(x, curves, from, to);
  }

  @Override
  public final void pullBack(float[][] x, float[][] force, float[][] gradient, int from, int to) {
    shapedPullBack(x, force, gradient, from, to);
    Floats.mix(curvesToExtras, force, extras(gradient), from, to);
  }

  @Override
  public final void jacobian(float[][] x, int pixel, double[][] jacobian) {
    shapedJacobian(x, pixel, jacobian);
    for (int e = 0; e < basis.extras(); e++) {
      double[] extra = basis.columns[basis.atoms() + e];
      System.arraycopy(extra, 0, jacobian[1 + shapeRanges.length + e], 0, jacobian[0].length);
    }
  }

  @Override
  public final void set(float[][] x, int pixel, double[] amplitudes) {
    setShaped(x, pixel, amplitudes);
    for (int e = 0; e < basis.extras(); e++) {
      x[1 + shapeRanges.length + e][pixel] = (float) amplitudes[basis.atoms() + e];
    }
  }

  @Override
  public final void coefficients(float[][] x, int atom, float[] into) {
    Composition pixel = new Composition(basis, 1);
    IntPredicate mayHold = mayHold(x, atom);
    for (int i = 0; i < into.length; i++) {
      if (mayHold.test(i)) {
        describe(x, i, pixel);
        into[i] = (float) pixel.coefficientOn(atom);
      }
    }
  }

  @Override
  public final void describe(float[][] x, int pixel, Composition into) {
    into.clear();
    describeShaped(x, pixel, into);
    into.setExtras(x, pixel);
  }
}
