package localsparse.dictionary;

/** A mixture written out by a test. */
record Pixel(double[] coefficients, double[] values, double[] extras) implements Mixture {
  static double[] of(double... numbers) {
    return numbers;
  }

  double quantity(Dictionary dictionary, String name) {
    return dictionary.quantities().stream()
        .filter(quantity -> quantity.name().equals(name))
        .findFirst()
        .orElseThrow()
        .of(this);
  }

  @Override
  public int size() {
    return coefficients.length;
  }

  @Override
  public double coefficient(int component) {
    return coefficients[component];
  }

  @Override
  public double value(int component) {
    return values[component];
  }

  @Override
  public double extra(int index) {
    return extras[index];
  }
}
