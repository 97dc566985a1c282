package localsparse.dictionary;

/**
 * The fitted curve of one pixel as a sum of components. Valid only during the call it is given to.
 */
public interface Mixture {
  /** The number of components. They come in the order of the atoms; a coefficient may be 0. */
  int size();

  /** The coefficient of a component, in the dictionary's own units. */
  double coefficient(int component);

  /** The parameter of a component, which may lie between atoms; NaN if atoms have none. */
  double value(int component);

  /** The coefficient of one of {@link Dictionary#extras()}. */
  double extra(int index);
}
