package localsparse.reconstruction.fit;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import localsparse.Progress;
import localsparse.compute.Memory;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.reconstruction.tile.TileData;
import localsparse.reconstruction.tile.TileGrid;

/**
 * Chooses the tiles. They change pixels at their seams, so they follow from the image's size and
 * the keys alone, and never from the memory that happens to be free.
 */
public final class TileChoice {
  /**
   * With the halo of an ordinary blur, a tile of this side repeats a quarter of the work. It takes
   * about 50 MB, and so stays nearer the cache than a larger image does.
   */
  public static final int SIDE = 352;

  /** A volume's halo costs more, so its tiles are as large as a heap of 2 GB allows. */
  private static final int SIDE_3D = 128;

  private static final int SMALLEST_SIDE = 16;

  private TileChoice() {}

  /**
   * The settings with the side of a tile; {@code maps} is the number of maps to follow, and {@code
   * later} the floats that a later stage needs for the whole image.
   */
  public static Settings choose(
      Plan plan, TileData data, int maps, double later, Progress progress) {
    // Tiles approximate the minimiser, so where that is the result they must be asked for.
    int usual = plan.kind.refit != RunKind.Refit.AUTO ? 0 : data.grid.depth() > 1 ? SIDE_3D : SIDE;
    int side = plan.settings.tile().orElse(usual);
    IntToDoubleFunction floats = any -> floats(plan, data, maps, later, any);
    if (!Memory.fits(floats.applyAsDouble(side))) {
      throw Memory.shortage(
          floats.applyAsDouble(side), "Solving", smallerTile(data.grid, side, floats));
    }
    int count = TileGrid.cut(data.grid, plan.settings.imaging(), side).count();
    progress.log(
        String.format(
            Locale.ROOT,
            "Solving in %s, in about %.0f MB.",
            count == 1 ? "one piece" : count + " overlapping tiles",
            Math.ceil(Memory.megabytes(floats.applyAsDouble(side)))));
    return plan.settings.withTile(count == 1 ? 0 : side);
  }

  /**
   * Refuses a block of a large image that will not fit; the arguments are those of {@link #choose}.
   */
  public static void requireRoom(Plan plan, TileData block, int maps, double later) {
    double floats = floats(plan, block, maps, later, 0);
    if (!Memory.fits(floats)) {
      throw Memory.shortage(floats, "Solving a block", "A smaller tile needs less. ");
    }
  }

  private static double floats(Plan plan, TileData data, int maps, double later, int side) {
    Imaging imaging = plan.settings.imaging();
    double results =
        (double) imaging.imageGrid(data.grid).size() * (plan.model.fields() + maps + 2);
    if (plan.isSmoothed()) {
      // A draw of the noise, the data with it, and their fit.
      results +=
          2.0 * data.grid.size() * plan.testedChannels()
              + (double) imaging.imageGrid(data.grid).size() * plan.model.fields();
    }
    if (plan.settings.errors()) {
      results = 2 * results + 2.0 * data.grid.size() * plan.basis.channels();
    }
    return results
        + Math.max(
            later,
            TileSolver.floatsPerPixel(plan, data)
                * TileGrid.cut(data.grid, imaging, side).largest());
  }

  /** The advice to take a tile that would fit with room to spare; empty if none would. */
  private static String smallerTile(Grid grid, int side, IntToDoubleFunction floats) {
    int longest = Math.max(grid.width(), Math.max(grid.height(), grid.depth()));
    for (int smaller = Integer.highestOneBit(side == 0 ? longest : side);
        smaller >= SMALLEST_SIDE;
        smaller /= 2) {
      if (Memory.fits(1.1 * floats.applyAsDouble(smaller))) {
        return "It would fit with tile=" + smaller + ". ";
      }
    }
    return "";
  }
}
