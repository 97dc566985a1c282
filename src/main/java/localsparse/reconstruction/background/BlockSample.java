package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.operator.Grid;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.survey.NoiseProbes;
import localsparse.reconstruction.survey.StackSummary;

/** Picks the blocks of pixels on which the background is fitted. */
final class BlockSample {
  /** So many blocks fix a level to a twentieth of one block's error. */
  private static final int MOST_BLOCKS = 400;

  /**
   * A typical block has this squared signal-to-noise ratio: the photons that two lifetimes need.
   */
  private static final double SIGNAL = 3000;

  private static final int FEWEST_PIXELS = 16;

  private BlockSample() {}

  /** Blocks spread over the pixels in use. */
  static List<BackgroundBlock> choose(CompressedStack data, List<BackgroundTerm> terms) {
    Grid grid = data.whole.grid;
    double pixels = Math.max(FEWEST_PIXELS, SIGNAL / Math.pow(data.typicalNorm(), 2));
    int side = (int) Math.ceil(Math.sqrt(pixels));
    Grid layout =
        new Grid(1 + (grid.width() - 1) / side, 1 + (grid.height() - 1) / side, grid.depth());
    int[] occupied = inUse(data, layout, side).stream().toArray();
    int count = Math.min(MOST_BLOCKS, occupied.length);
    double[][] channels =
        terms.stream()
            .map(term -> data.basis.project(data.basis.weigh(term.curve())))
            .toArray(double[][]::new);
    List<BackgroundBlock> blocks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int block = occupied[count == occupied.length ? k : NoiseProbes.spread(k, occupied.length)];
      int corner =
          grid.index(
              layout.position(block, 0) * side,
              layout.position(block, 1) * side,
              layout.position(block, 2));
      blocks.add(average(data, terms, channels, usableIn(data, corner, side)));
    }
    return blocks;
  }

  private static BitSet inUse(CompressedStack data, Grid layout, int side) {
    Grid grid = data.whole.grid;
    BitSet inUse = new BitSet();
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      int first = layout.index(0, row % grid.height() / side, row / grid.height());
      for (int x = 0; x < grid.width(); x++) {
        if (data.survey.isUsable(row * grid.width() + x)) {
          inUse.set(first + x / side);
        }
      }
    }
    return inUse;
  }

  private static int[] usableIn(CompressedStack data, int corner, int side) {
    Grid grid = data.whole.grid;
    int width = Math.min(grid.width() - grid.position(corner, 0), side);
    int[] square = new int[width * Math.min(grid.height() - grid.position(corner, 1), side)];
    Arrays.setAll(square, k -> corner + grid.index(k % width, k / width, 0));
    return Indices.where(square, data.survey::isUsable);
  }

  private static BackgroundBlock average(
      CompressedStack data, List<BackgroundTerm> terms, double[][] channels, int[] pixels) {
    StackSummary survey = data.survey;
    double[] mean = new double[data.basis.channels()];
    Arrays.setAll(mean, c -> Indices.sum(pixels, i -> data.whole.channels[c][i]) / pixels.length);
    double[][] perLevel = new double[terms.size()][];
    for (int k = 0; k < perLevel.length; k++) {
      BackgroundTerm term = terms.get(k);
      double sum = Indices.sum(pixels, i -> term.pattern(survey.inWhole(i), survey.intensityAt(i)));
      perLevel[k] = Doubles.scaled(sum / pixels.length / data.unit, channels[k]);
    }
    double brightness = Indices.sum(pixels, survey::intensityAt) / pixels.length;
    return new BackgroundBlock(mean, perLevel, pixels.length * data.noise.weight(brightness));
  }
}
