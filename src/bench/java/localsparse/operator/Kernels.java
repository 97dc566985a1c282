package localsparse.operator;

import java.util.concurrent.TimeUnit;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The main kernels on one thread, in ns for each value of 8 channels of 256 × 256 pixels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernels.CHANNELS * Kernels.PIXELS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Kernels {
  static final int CHANNELS = 8;
  static final int PIXELS = 256 * 256;
  private static final int CHUNK = 2048;

  private final Grid grid = new Grid(256, 256, 1);
  private final float[][] in = planes(CHANNELS, PIXELS);
  private final float[][] out = planes(CHANNELS, PIXELS);
  private final float[][] matrix = planes(CHANNELS, CHANNELS);
  private final Operator blur = Imaging.gaussian(3, 0, Boundary.MIRROR).on(grid, Workers.serial());
  private final CosineTransform cosine = new CosineTransform(grid, 1, Workers.serial());

  private static float[][] planes(int count, int length) {
    float[][] planes = new float[count][length];
    for (float[] plane : planes) {
      for (int i = 0; i < length; i++) {
        plane[i] = 1 + i % 7;
      }
    }
    return planes;
  }

  /** What the memory can do at this size: one read and one write. */
  @Benchmark
  public void copy() {
    for (int c = 0; c < CHANNELS; c++) {
      System.arraycopy(in[c], 0, out[c], 0, PIXELS);
    }
  }

  /** z = a·x + b·y, like most passes of the solvers. */
  @Benchmark
  public void combine() {
    for (int c = 0; c < CHANNELS; c++) {
      Floats.combine(2, in[c], 0.5f, out[c], out[c], 0, PIXELS);
    }
  }

  /** 8 multiply-adds for each value, as in the compression and the U step. */
  @Benchmark
  public void mix() {
    for (int from = 0; from < PIXELS; from += CHUNK) {
      Floats.mix(matrix, in, out, from, from + CHUNK);
    }
  }

  /** 18 multiply-adds for each value. */
  @Benchmark
  public void gaussian() {
    blur.apply(in, out);
  }

  /** 256 multiply-adds for each value: the transform along y, and back. */
  @Benchmark
  public void cosine() {
    cosine.apply(in, false);
    cosine.apply(in, true);
  }

  /** One multiply-add for each value; the JIT does not vectorise sums of floats. */
  @Benchmark
  public double dot() {
    return Floats.dot(in, out, 0, PIXELS);
  }
}
