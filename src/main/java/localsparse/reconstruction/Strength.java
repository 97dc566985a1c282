package localsparse.reconstruction;

import java.util.Locale;

/** The numbers that are chosen from the data unless the settings give them. None is negative. */
public enum Strength {
  /** ṽ, the most that the unit-norm atoms of a pixel may sum to. */
  BOUND,
  /** β, the weight of the sum of all coefficients. */
  BETA,
  /** δ, the weight of the total variation. A given 0 turns off the refit's smoothing too. */
  TV,
  /** The refit's penalty on steps in lifetime, rate or fraction. */
  PENALTY,
  /** The refit's penalty on the curvature of lifetime, rate or fraction. */
  CURVATURE,
  /** The refit's penalty on steps in brightness. */
  TEXTURE,
  /** The least signal, summed over the frames, for a pixel to be reported. */
  THRESHOLD,
  /** The level of the dictionary's baseline that all pixels share: photons per pixel in FLIM. */
  BACKGROUND,
  /** The level of the dictionary's baseline as a share of the pixel's brightness. */
  AFTERPULSE;

  /** The option key. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
