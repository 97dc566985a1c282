package localsparse.phantom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.reconstruction.Frames;

/**
 * A simulated stack with the truth behind it. Frames are made when they are read, each from a seed
 * of its own, so the same acquisition always gives the same pixels and a stack of any size fits.
 */
public abstract class Phantom {
  private final Grid grid;
  private final int frameCount;
  private final double fwhm;
  private final long seed;
  private final Map<String, float[]> truth = new LinkedHashMap<>();

  Phantom(Grid grid, int frameCount, double fwhm, long seed) {
    this.grid = grid;
    this.frameCount = frameCount;
    this.fwhm = fwhm;
    this.seed = seed;
  }

  static Grid square(int size) {
    return new Grid(size, size, 1);
  }

  /** The dictionary that a user would fit, with all that is known of the instrument. */
  public abstract Dictionary dictionary();

  /** The signal of a pixel in a frame, before blur and noise. */
  abstract double signal(int pixel, int frame);

  /** What is recorded where this is expected. */
  abstract double record(double expected, int frame, Noise noise);

  /** The blur or projection that made the stack. */
  public Imaging imaging() {
    return fwhm > 0 ? Imaging.gaussian(fwhm, fwhm, Boundary.MIRROR) : Imaging.sharp();
  }

  /** The width of the blur, in the unit of the grid's spacing. */
  public final double fwhm() {
    return fwhm;
  }

  /** The grid of the truth. */
  public final Grid grid() {
    return grid;
  }

  /** The grid of the stack. */
  Grid dataGrid() {
    return grid;
  }

  /** The stack. Each read simulates a frame anew; {@link #inMemory()} does that once. */
  public final Frames frames() {
    return new SimulatedFrames(null);
  }

  /** The same stack, simulated now. */
  public final Frames inMemory() {
    float[][] planes = new float[frameCount][];
    Arrays.parallelSetAll(planes, this::simulate);
    return new SimulatedFrames(planes);
  }

  private float[] simulate(int frame) {
    float[] data = imaging().simulate(map(pixel -> signal(pixel, frame)), dataGrid());
    Noise noise = new Noise(seed, frame);
    for (int i = 0; i < data.length; i++) {
      data[i] = (float) record(data[i], frame, noise);
    }
    return data;
  }

  /** The names of the true maps, the main one first. They are those of a reconstruction's maps. */
  public final List<String> truthNames() {
    return new ArrayList<>(truth.keySet());
  }

  /** A true map, along x first. A parameter is NaN outside the specimen. */
  public final float[] truth(String name) {
    if (!truth.containsKey(name)) {
      throw new IllegalArgumentException("No truth named " + name + " among " + truth.keySet());
    }
    return truth.get(name).clone();
  }

  final void addTruth(String name, IntToDoubleFunction ofPixel) {
    truth.put(name, map(ofPixel));
  }

  private float[] map(IntToDoubleFunction ofPixel) {
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ofPixel.applyAsDouble(i);
    }
    return values;
  }

  /** Where a pixel lies along an axis, from −1 to 1 across the image. */
  final double position(int pixel, int axis) {
    return (2.0 * (pixel / grid.stride(axis) % grid.length(axis)) + 1) / grid.length(axis) - 1;
  }

  /** The distance of a pixel from a centre, where 1 is the edge of an ellipse with these radii. */
  final double distance(int pixel, double x, double y, double radiusX, double radiusY) {
    return Math.hypot((position(pixel, 0) - x) / radiusX, (position(pixel, 1) - y) / radiusY);
  }

  private final class SimulatedFrames implements Frames {
    private final float[][] planes;

    SimulatedFrames(float[][] planes) {
      this.planes = planes;
    }

    @Override
    public Grid grid() {
      return dataGrid();
    }

    @Override
    public int count() {
      return frameCount;
    }

    @Override
    public void read(int frame, float[] pixels) {
      System.arraycopy(
          planes == null ? simulate(frame) : planes[frame], 0, pixels, 0, pixels.length);
    }
  }
}
