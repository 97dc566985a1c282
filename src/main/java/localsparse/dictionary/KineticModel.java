package localsparse.dictionary;

import java.util.Locale;

/** How tracer passes between blood and tissue. */
public enum KineticModel {
  /** One tissue compartment: K1, k2 and VT. */
  ONE_TISSUE("1t", 1, 0.3, 1),
  /** Two reversible tissue compartments: VT and K1 to k4. */
  TWO_TISSUE("2t", 2, 0.6, 2),
  /** Two tissue compartments, of which the second traps the tracer: Ki and K1 to k3. */
  IRREVERSIBLE("irreversible", 1, 2, 2),
  /** Any number of compartments: VT and K1. */
  SPECTRAL("spectral", 0, 1, 2),
  /** The simplified reference tissue model: BPnd, R1 and k2. */
  SRTM("srtm", 1, 0.6, 0.6);

  /** Short scans are made for fast tracers: the rates reach at least this many per scan. */
  private static final double FASTEST_PER_SCAN = 20;

  private final String key;
  private final int sparsity;
  private final double slowestPerScan;
  private final double fastestPerMinute;

  KineticModel(String key, int sparsity, double slowestPerScan, double fastestPerMinute) {
    this.key = key;
    this.sparsity = sparsity;
    this.slowestPerScan = slowestPerScan;
    this.fastestPerMinute = fastestPerMinute;
  }

  /** The model that a value of the option {@code model} names. */
  public static KineticModel fromKey(String key) {
    for (KineticModel model : values()) {
      if (model.key.equals(key.toLowerCase(Locale.ROOT))) {
        return model;
      }
    }
    throw Text.refusal("model must be 1t, 2t, irreversible, spectral or srtm, not \"%s\".", key);
  }

  /** The value of the option {@code model}. */
  public String key() {
    return key;
  }

  /** Whether the input is the curve of a reference region rather than of plasma. */
  public boolean usesReference() {
    return this == SRTM;
  }

  int sparsity() {
    return sparsity;
  }

  /** A rate much below one per scan cannot be told from trapping, and VT grows without bound. */
  double slowestRate(double scanMinutes) {
    return slowestPerScan / scanMinutes;
  }

  /** A much faster rate cannot be told from blood, or from the reference. */
  double fastestRate(double scanMinutes) {
    return Math.max(fastestPerMinute, FASTEST_PER_SCAN / scanMinutes);
  }
}
