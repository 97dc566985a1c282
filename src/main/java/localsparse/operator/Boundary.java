package localsparse.operator;

/** What a blur finds beyond the edge of the image. */
public enum Boundary {
  /** The image reflected, with its edge pixel repeated. */
  MIRROR,
  /** The opposite side of the image. */
  PERIODIC;

  /** The index in [0, length) that stands in for any index. */
  int fold(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    if (this == PERIODIC) {
      return Math.floorMod(index, length);
    }
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
