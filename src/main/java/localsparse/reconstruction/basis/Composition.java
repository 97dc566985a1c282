package localsparse.reconstruction.basis;

import localsparse.dictionary.Mixture;

/** The components of one pixel in the dictionary's own units; refilled for pixel after pixel. */
public final class Composition implements Mixture {
  private final CompressedDictionary basis;
  private final double unit;
  private final int[] atoms;
  private final double[] coefficients;
  private final double[] values;
  private final double[] signals;
  private final double[] extras;
  private int size;

  /** Amplitudes of unit-norm curves will be given in multiples of {@code unit}. */
  public Composition(CompressedDictionary basis, double unit) {
    this.basis = basis;
    this.unit = unit;
    int most = Math.max(2, basis.atoms());
    atoms = new int[most];
    coefficients = new double[most];
    values = new double[most];
    signals = new double[most];
    extras = new double[basis.extras()];
  }

  /** Forgets the components. */
  public void clear() {
    size = 0;
  }

  /** Adds a component on an atom. */
  public void add(int atom, double amplitude) {
    add(atom, basis.values[atom], amplitude / basis.norms[atom], basis.sums[atom]);
  }

  /** Adds a component between atoms. */
  public void add(CurveTable table, float position, double amplitude) {
    double value = table.value(position);
    double norm = table.norm(position);
    add(table.nearestAtom(position), value, norm > 0 ? amplitude / norm : 0, table.sum(position));
  }

  private void add(int atom, double value, double coefficient, double sum) {
    atoms[size] = atom;
    values[size] = value;
    coefficients[size] = coefficient * unit;
    signals[size] = Math.abs(coefficient * unit) * sum;
    size++;
  }

  /** Takes the extras from the last fields of a pixel. */
  public void setExtras(float[][] fields, int pixel) {
    for (int e = 0; e < extras.length; e++) {
      float amplitude = fields[fields.length - extras.length + e][pixel];
      extras[e] = amplitude * unit / basis.norms[basis.atoms() + e];
    }
  }

  /** The atom of a component, or the nearest one. */
  public int atom(int component) {
    return atoms[component];
  }

  /** The sum of the coefficients whose atom, or nearest one, is this. */
  public double coefficientOn(int atom) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += atoms[k] == atom ? coefficients[k] : 0;
    }
    return sum;
  }

  /** What a component adds to the sum over the frames. */
  public double signal(int component) {
    return signals[component];
  }

  /** What all components, and perhaps the extras, add to the sum over the frames. */
  public double signal(boolean withExtras) {
    double total = 0;
    for (int k = 0; k < size; k++) {
      total += Math.copySign(signals[k], coefficients[k]);
    }
    for (int e = 0; withExtras && e < extras.length; e++) {
      total += extras[e] * basis.sums[basis.atoms() + e];
    }
    return Math.abs(total);
  }

  /** The atom with the most signal, counted from 1; 0 if none has any. */
  public int label() {
    int best = 0;
    for (int k = 1; k < size; k++) {
      best = signals[k] > signals[best] ? k : best;
    }
    return signals[best] > 0 ? atoms[best] + 1 : 0;
  }

  @Override
  public int size() {
    return size;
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
