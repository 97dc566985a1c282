package localsparse.dictionary;

/** One candidate curve, in the dictionary's own units. */
public final class Atom {
  private final String name;
  private final double value;
  private final double[] curve;

  /** An atom without a parameter, such as the spectrum of a dye. */
  public Atom(String name, double[] curve) {
    this(name, Double.NaN, curve);
  }

  /** An atom that stands for one value of a parameter, such as a lifetime. */
  public Atom(String name, double value, double[] curve) {
    this.name = name;
    this.value = value;
    this.curve = curve.clone();
  }

  /** The label of the atom's channel. */
  public String name() {
    return name;
  }

  /** The parameter's value, or NaN if the atom has none. */
  public double value() {
    return value;
  }

  /** What a coefficient of 1 adds to each frame. */
  public double[] curve() {
    return curve.clone();
  }
}
