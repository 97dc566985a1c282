package localsparse.compute;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;

/**
 * One number for each pixel of an image, along x first, which need not be in memory. Several
 * threads may read at once.
 */
public interface PixelValues {
  /** The pixels of a usual run: 1 MB. */
  int RUN = 1 << 18;

  /** Takes the values of consecutive pixels. */
  interface RunConsumer {
    /** Takes the values from pixel {@code first} on, in an array that it must leave as it is. */
    void accept(int first, float[] values);
  }

  /** The number of pixels. */
  int size();

  /** The values of {@code count} pixels from {@code first} on, in a new array. */
  float[] read(int first, int count);

  /** How many pixels are best read at once. */
  default int runLength() {
    return RUN;
  }

  /** One value. To ask for many, take the {@link #cached} values. */
  default float at(int pixel) {
    return read(pixel, 1)[0];
  }

  /** The same values with a few MB of them in memory, so that neighbours are quick to ask for. */
  default PixelValues cached() {
    return size() <= PagedValues.HELD ? of(readAll()) : new PagedValues(this);
  }

  /** All values, in a new array. */
  default float[] readAll() {
    return read(0, size());
  }

  /** Hands over all values in order, a run at a time. */
  default void forEachRun(RunConsumer consumer) {
    for (int first = 0, count; first < size(); first += count) {
      count = Math.min(runLength(), size() - first);
      consumer.accept(first, read(first, count));
    }
  }

  /**
   * The values of some pixels, in any order. Of each run, only the stretch that they lie in is
   * read.
   */
  default float[] gather(int[] pixels) {
    int[] order = Arrays.stream(pixels).sorted().toArray();
    float[] sorted = new float[pixels.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && order[to] - order[from] < runLength()) {
        to++;
      }
      float[] stretch = read(order[from], order[to - 1] - order[from] + 1);
      for (int k = from; k < to; k++) {
        sorted[k] = stretch[order[k] - order[from]];
      }
    }
    return Arrays.equals(order, pixels)
        ? sorted
        : Floats.gather(
            sorted, Arrays.stream(pixels).map(i -> Arrays.binarySearch(order, i)).toArray());
  }

  /** The sum of all values. */
  default double sum() {
    double[] sum = new double[1];
    forEachRun(
        (first, values) -> {
          for (float value : values) {
            sum[0] += value;
          }
        });
    return sum[0];
  }

  /** The values of an array, which is not copied. */
  static PixelValues of(float[] values) {
    return new PixelValues() {
      @Override
      public int size() {
        return values.length;
      }

      @Override
      public float[] read(int first, int count) {
        return Arrays.copyOfRange(values, first, first + count);
      }

      @Override
      public float at(int pixel) {
        return values[pixel];
      }

      @Override
      public PixelValues cached() {
        return this;
      }

      @Override
      public void forEachRun(RunConsumer consumer) {
        consumer.accept(0, values);
      }

      @Override
      public float[] gather(int[] pixels) {
        return Floats.gather(values, pixels);
      }
    };
  }

  /** So many values, which a function of the pixel makes on demand. */
  static PixelValues computed(int size, IntToDoubleFunction value) {
    return inRuns(
        size, (first, count) -> Indices.floats(count, i -> value.applyAsDouble(first + i)));
  }

  /**
   * The same with a function of the first pixel and the count, which is never more than {@link
   * #RUN}.
   */
  static PixelValues inRuns(int size, BiFunction<Integer, Integer, float[]> reader) {
    return new Stretches(size, RUN, reader);
  }

  /** Some values one after the other. All but the last are of one size. */
  static PixelValues joined(List<PixelValues> parts) {
    int length = parts.get(0).size();
    return new Stretches(
        parts.stream().mapToInt(PixelValues::size).sum(),
        length,
        (first, count) -> parts.get(first / length).read(first % length, count));
  }
}
