package localsparse.dictionary;

import java.util.function.ToDoubleFunction;

/** A number that users want for each pixel, and the formula that gives it. */
public final class Quantity {
  private final String name;
  private final String unit;
  private final ToDoubleFunction<Mixture> formula;

  /** The name is also that of the map's file. The formula gives NaN where it is undefined. */
  public Quantity(String name, String unit, ToDoubleFunction<Mixture> formula) {
    this.name = name;
    this.unit = unit;
    this.formula = formula;
  }

  /** The map's name, such as {@code lifetime} or {@code K1}. */
  public String name() {
    return name;
  }

  /** The unit, empty for a pure number. */
  public String unit() {
    return unit;
  }

  /** The quantity in one pixel. */
  public double of(Mixture pixel) {
    return formula.applyAsDouble(pixel);
  }
}
