package localsparse.command;

import localsparse.BadInputException;

/**
 * The focus of an ideal objective:
 *
 * <pre>FWHM_xy = 0.51 λ / NA      FWHM_z = 0.886 λ / (n − √(n² − NA²))</pre>
 *
 * <p>Two-photon excitation squares the focus, which narrows a Gaussian by √2.
 */
final class Optics {
  private final double aperture;
  private final double effectiveWavelengthNm;

  Optics(double aperture, double wavelengthNm, boolean twoPhoton) {
    if (!(aperture > 0 && aperture <= 1.7)) {
      throw new BadInputException("na must be above 0 and at most 1.7, not " + aperture + ".");
    }
    if (!(wavelengthNm >= 100 && wavelengthNm <= 3000)) {
      throw new BadInputException(
          "wavelength must be from 100 to 3000 nm, not " + wavelengthNm + ".");
    }
    this.aperture = aperture;
    this.effectiveWavelengthNm = twoPhoton ? wavelengthNm / Math.sqrt(2) : wavelengthNm;
  }

  double lateralFwhmNm() {
    return 0.51 * effectiveWavelengthNm / aperture;
  }

  double axialFwhmNm(double refractiveIndex) {
    if (!(refractiveIndex >= aperture && refractiveIndex >= 1)) {
      throw new BadInputException(
          "immersion must be at least 1 and at least na, not " + refractiveIndex + ".");
    }
    double axial = Math.sqrt(refractiveIndex * refractiveIndex - aperture * aperture);
    return 0.886 * effectiveWavelengthNm / (refractiveIndex - axial);
  }
}
