package localsparse.view;

import java.util.Arrays;
import java.util.SplittableRandom;
import localsparse.compute.Floats;

/** Some finite values of a map, and their statistics. These are NaN if there are too few values. */
final class Distribution {
  /** Enough values to place a display range; more would only cost time. */
  private static final int SAMPLE_SIZE = 8192;

  private final float[] values;

  private Distribution(float[] values) {
    this.values = values;
  }

  /** The finite values of some pixels. */
  static Distribution of(float[] map, int[] pixels) {
    float[] found = new float[pixels.length];
    int count = 0;
    for (int pixel : pixels) {
      if (Float.isFinite(map[pixel])) {
        found[count++] = map[pixel];
      }
    }
    return new Distribution(count == found.length ? found : Arrays.copyOf(found, count));
  }

  /** The finite values above a floor, thinned evenly if there are very many. */
  static Distribution sample(float[] map, float floor) {
    int count = 0;
    for (float value : map) {
      if (value > floor && value < Float.POSITIVE_INFINITY) {
        count++;
      }
    }
    float[] sample = new float[Math.min(count, SAMPLE_SIZE)];
    int taken = 0;
    long credit = 0;
    for (int i = 0; taken < sample.length; i++) {
      if (map[i] > floor && map[i] < Float.POSITIVE_INFINITY) {
        credit += sample.length;
        if (credit >= count) {
          credit -= count;
          sample[taken++] = map[i];
        }
      }
    }
    return new Distribution(sample);
  }

  int size() {
    return values.length;
  }

  double mean() {
    return Floats.sum(values, 0, values.length) / values.length;
  }

  /** The sample standard deviation. */
  double deviation() {
    double mean = mean();
    double squares = 0;
    for (float value : values) {
      squares += (value - mean) * (value - mean);
    }
    return values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : Double.NaN;
  }

  /** The value below which a share of the values lies, interpolated linearly. */
  double quantile(double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double position = share * (values.length - 1);
    int below = (int) position;
    double low = select(0, below);
    return position == below
        ? low
        : low + (position - below) * (select(below + 1, below + 1) - low);
  }

  /**
   * Moves the value of a rank to its sorted place, given that all before {@code from} rank lower. A
   * sort takes several times as long, most of all in a fresh JVM.
   */
  private float select(int from, int rank) {
    // Pivots from fixed places would be slow on symmetric scenes.
    SplittableRandom random = new SplittableRandom(0);
    int first = from;
    int last = values.length - 1;
    while (first < last) {
      int split = partition(first, last, values[random.nextInt(first, last)]);
      if (rank <= split) {
        last = split;
      } else {
        first = split + 1;
      }
    }
    return values[rank];
  }

  /** Hoare's scheme. The pivot is one of the values before {@code last}; so is the split. */
  private int partition(int first, int last, float pivot) {
    int left = first;
    int right = last;
    while (true) {
      while (values[left] < pivot) {
        left++;
      }
      while (values[right] > pivot) {
        right--;
      }
      if (left >= right) {
        return right;
      }
      float moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
  }
}
