package localsparse.compute;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Loops over the pixels of an image, for code that runs once. A loop in such a method has the JIT
 * compile all that the method calls, which costs more than the loop, and a stream is slow as well.
 */
public final class Indices {
  private static final int DIGIT_BITS = 11;

  private Indices() {}

  /** The indices below {@code count} that pass a test, in order. */
  public static int[] where(int count, IntPredicate test) {
    int[] found = new int[count];
    int next = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found[next++] = i;
      }
    }
    return next == count ? found : Arrays.copyOf(found, next);
  }

  /** Those of some indices that pass a test, in order. */
  public static int[] where(int[] indices, IntPredicate test) {
    int[] found = new int[indices.length];
    int next = 0;
    for (int i : indices) {
      if (test.test(i)) {
        found[next++] = i;
      }
    }
    return next == found.length ? found : Arrays.copyOf(found, next);
  }

  /** The indices of some keys from the least key up, and of equal keys in their own order. */
  public static int[] byKey(int[] keys) {
    int[] order = new int[keys.length];
    int[] spare = new int[keys.length];
    Arrays.setAll(order, i -> i);
    for (int shift = 0; shift < Integer.SIZE; shift += DIGIT_BITS) {
      byDigit(keys, shift, order, spare);
      int[] sorted = spare;
      spare = order;
      order = sorted;
    }
    return order;
  }

  /** One pass of a radix sort. */
  private static void byDigit(int[] keys, int shift, int[] order, int[] sorted) {
    int[] places = new int[(1 << DIGIT_BITS) + 1];
    for (int key : keys) {
      places[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < places.length; digit++) {
      places[digit] += places[digit - 1];
    }
    for (int i : order) {
      sorted[places[digit(keys[i], shift)]++] = i;
    }
  }

  private static int digit(int key, int shift) {
    return ((key ^ Integer.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
  }

  /** A new array of a value for each index below {@code count}. */
  public static float[] floats(int count, IntToDoubleFunction value) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }

  /** The largest of some indices; 0 if there are none. */
  public static int max(int[] indices) {
    int largest = 0;
    for (int i : indices) {
      largest = Math.max(largest, i);
    }
    return largest;
  }

  /** The sum of a value over some indices. */
  public static double sum(int[] indices, IntToDoubleFunction value) {
    double sum = 0;
    for (int i : indices) {
      sum += value.applyAsDouble(i);
    }
    return sum;
  }
}
