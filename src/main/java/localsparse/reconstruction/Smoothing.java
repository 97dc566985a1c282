package localsparse.reconstruction;

/** The three weights of the refit's {@link Roughness}, in the units of the fields. */
final class Smoothing {
  final float penalty;
  final float curvature;
  final float texture;

  Smoothing(double penalty, double curvature, double texture) {
    this.penalty = (float) penalty;
    this.curvature = (float) curvature;
    this.texture = (float) texture;
  }

  boolean isNone() {
    return penalty == 0 && curvature == 0 && texture == 0;
  }
}
