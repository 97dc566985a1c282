package localsparse.compute;

import java.util.Arrays;

/** Buffers of one thread. They grow on first use, and hold nothing from one task to the next. */
public final class Scratch {
  private float[][] buffers = new float[0][];
  private float[][][] banks = new float[0][][];
  private double[] doubles = new double[0];

  Scratch() {}

  /** Buffer number {@code slot}, of at least this length. */
  public float[] floats(int slot, int length) {
    if (slot >= buffers.length) {
      buffers = Arrays.copyOf(buffers, slot + 1);
    }
    if (buffers[slot] == null || buffers[slot].length < length) {
      buffers[slot] = new float[length];
    }
    return buffers[slot];
  }

  /** Buffer number {@code slot}, starting with a copy of part of an array. */
  public float[] copy(int slot, float[] source, int from, int length) {
    float[] buffer = floats(slot, length);
    System.arraycopy(source, from, buffer, 0, length);
    return buffer;
  }

  /** Bank number {@code slot}, of at least this many rows of at least this length. */
  public float[][] rows(int slot, int rows, int length) {
    if (slot >= banks.length) {
      banks = Arrays.copyOf(banks, slot + 1);
    }
    float[][] bank = banks[slot] == null ? new float[rows][] : banks[slot];
    if (bank.length < rows) {
      bank = Arrays.copyOf(bank, rows);
    }
    for (int row = 0; row < rows; row++) {
      if (bank[row] == null || bank[row].length < length) {
        bank[row] = new float[length];
      }
    }
    banks[slot] = bank;
    return bank;
  }

  /** Bank number {@code slot}, starting with zeros. */
  public float[][] zeroRows(int slot, int rows, int length) {
    float[][] bank = rows(slot, rows, length);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(bank[row], 0, length, 0);
    }
    return bank;
  }

  /** Bank number {@code slot}, starting with a copy of the same part of several arrays. */
  public float[][] copyRows(int slot, float[][] sources, int from, int length) {
    float[][] bank = rows(slot, sources.length, length);
    for (int row = 0; row < sources.length; row++) {
      System.arraycopy(sources[row], from, bank[row], 0, length);
    }
    return bank;
  }

  /** A buffer of doubles, of at least this length. */
  public double[] doubles(int length) {
    if (doubles.length < length) {
      doubles = new double[length];
    }
    return doubles;
  }
}
