package localsparse.io;

import java.util.Arrays;

/** What an image's metadata say about one of its axes. */
final class AxisHint {
  final Axis axis;

  /** How many bins or bands run together; the axis may hold several such runs. */
  final int length;

  /** The width of a bin; NaN if it is not stated. */
  final double stepSeconds;

  /** The wavelength of each band; empty if it is not stated. */
  final double[] wavelengthsNm;

  final boolean isSpectral;

  /** Where this stands, such as "its OME-XML". */
  final String source;

  private AxisHint(
      Axis axis,
      int length,
      double stepSeconds,
      double[] wavelengths,
      boolean spectral,
      String source) {
    this.axis = axis;
    this.length = length;
    this.stepSeconds = stepSeconds;
    this.wavelengthsNm = wavelengths;
    this.isSpectral = spectral;
    this.source = source;
  }

  static AxisHint bins(Axis axis, int length, double stepSeconds, String source) {
    return new AxisHint(axis, length, stepSeconds, new double[0], false, source);
  }

  static AxisHint bands(Axis axis, double[] wavelengthsNm, String source) {
    double[] known =
        Arrays.stream(wavelengthsNm).allMatch(w -> w > 0) ? wavelengthsNm : new double[0];
    return new AxisHint(axis, wavelengthsNm.length, Double.NaN, known, true, source);
  }
}
