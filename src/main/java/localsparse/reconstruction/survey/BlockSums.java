package localsparse.reconstruction.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.PixelValues;
import localsparse.compute.Samples;
import localsparse.compute.Scratch;
import localsparse.operator.Grid;

/** Each frame summed over a few squares, on which a fault can be looked for at little cost. */
final class BlockSums {
  /** The most squares along a side, and the most sums in all. */
  private static final int MOST_ACROSS = 32;

  private static final int MOST_SUMS = 1 << 20;

  private final Grid grid;
  private final int side;
  private final Grid layout;

  /** By frame and square. */
  private final double[][] sums;

  /**
   * By square: its pixels in use, their light, and that times x and y. Null until pools are wanted.
   */
  private double[][] moments;

  private BlockSums(Grid grid, int side, Grid layout, int frames) {
    this.grid = grid;
    this.side = side;
    this.layout = layout;
    sums = new double[frames][layout.size()];
  }

  /** The squares of a stack, still without sums. */
  static BlockSums of(Grid grid, int frames) {
    int across = (int) Math.min(MOST_ACROSS, Math.sqrt(MOST_SUMS / (double) frames));
    int side = 1 + (Math.max(grid.width(), grid.height()) - 1) / across;
    return new BlockSums(grid, side, layout(grid, side), frames);
  }

  private static Grid layout(Grid grid, int side) {
    return new Grid(1 + (grid.width() - 1) / side, 1 + (grid.height() - 1) / side, 1);
  }

  /** Adds whole rows of a frame, from this pixel on, and returns their largest value, or 0. */
  float record(int frame, int first, float[] pixels, Scratch scratch) {
    int width = grid.width();
    int lines = pixels.length / width;
    double[] columns = scratch.doubles(width);
    float peak = 0;
    for (int line = 0; line < lines; ) {
      int y = (first / width + line) % grid.height();
      int end = Math.min(lines, line + Math.min(side - y % side, grid.height() - y));
      Arrays.fill(columns, 0, width, 0);
      for (; line < end; line++) {
        peak = addRow(pixels, line * width, columns, peak);
      }
      addColumns(columns, sums[frame], layout.index(0, y / side, 0));
    }
    return peak;
  }

  private float addRow(float[] pixels, int start, double[] columns, float peakSoFar) {
    float peak = peakSoFar;
    for (int x = 0, width = grid.width(); x < width; x++) {
      float value = pixels[start + x];
      columns[x] += value;
      if (value > peak) {
        peak = value;
      }
    }
    return peak;
  }

  private void addColumns(double[] columns, double[] squares, int firstSquare) {
    int square = firstSquare;
    int left = side;
    for (int x = 0; x < grid.width(); x++) {
      squares[square] += columns[x];
      if (--left == 0) {
        square++;
        left = side;
      }
    }
  }

  /** The sum of all that was recorded of a frame. */
  double total(int frame) {
    return Samples.sum(sums[frame]);
  }

  /**
   * The pools of {@code merged} by {@code merged} squares that hold a pixel in use. The pixels and
   * their intensity must be the same in every call.
   */
  synchronized List<Pool> pools(int merged, BitSet usable, PixelValues intensity) {
    if (moments == null) {
      moments = new double[layout.size()][4];
      for (int line = 0; line < grid.height() * grid.depth(); line++) {
        addMoments(line, usable, intensity);
      }
    }
    Grid coarse = layout(grid, side * merged);
    double[][] joined = new double[coarse.size()][4];
    double[][] curves = new double[coarse.size()][sums.length];
    for (int square = 0; square < layout.size(); square++) {
      int pool =
          coarse.index(layout.position(square, 0) / merged, layout.position(square, 1) / merged, 0);
      Doubles.add(1, moments[square], joined[pool]);
      addCurve(square, curves[pool]);
    }
    return IntStream.range(0, joined.length)
        .filter(k -> joined[k][0] > 0)
        .mapToObj(
            k ->
                new Pool(
                    curves[k],
                    Samples.sum(curves[k]),
                    (int) joined[k][0],
                    coarse.position(k, 0),
                    coarse.position(k, 1),
                    Pool.relative(joined[k][2] / joined[k][1], grid.width()),
                    Pool.relative(joined[k][3] / joined[k][1], grid.height())))
        .collect(Collectors.toList());
  }

  private void addMoments(int line, BitSet usable, PixelValues intensity) {
    int y = line % grid.height();
    int firstSquare = layout.index(0, y / side, 0);
    for (int x = 0, i = line * grid.width(); x < grid.width(); x++, i++) {
      if (usable.get(i)) {
        double[] own = moments[firstSquare + x / side];
        double light = Math.max(Float.MIN_NORMAL, intensity.at(i));
        own[0]++;
        own[1] += light;
        own[2] += light * x;
        own[3] += light * y;
      }
    }
  }

  private void addCurve(int square, double[] curve) {
    for (int t = 0; t < sums.length; t++) {
      curve[t] += sums[t][square];
    }
  }
}
