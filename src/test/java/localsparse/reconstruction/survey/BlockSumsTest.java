package localsparse.reconstruction.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.PixelSets;
import localsparse.compute.PixelValues;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockSumsTest {
  /** Its squares are 3 pixels wide, and cut short at the right and the bottom. */
  private static final Grid GRID = new Grid(70, 20, 2);

  @ParameterizedTest
  @CsvSource({"1, 40", "1, 7", "4, 13"})
  void poolsHoldTheirOwnPixelsHoweverTheRowsArrive(int merged, int rowsAtOnce) {
    SplittableRandom random = new SplittableRandom(1);
    float[] frame = Indices.floats(GRID.size(), i -> 1 + random.nextInt(10_000));
    BlockSums blocks = BlockSums.of(GRID, 1);
    int slab = rowsAtOnce * GRID.width();
    Workers.serial()
        .run(
            1 + (frame.length - 1) / slab,
            (k, scratch) -> {
              float[] rows =
                  Arrays.copyOfRange(frame, k * slab, Math.min(frame.length, (k + 1) * slab));
              assertEquals(Floats.max(rows), blocks.record(0, k * slab, rows, scratch));
            });
    List<Pool> pools = blocks.pools(merged, PixelSets.all(frame.length), PixelValues.of(frame));
    assertEquals(blocks.total(0), Floats.sum(frame, 0, frame.length));
    assertEquals(frame.length, pools.stream().mapToInt(pool -> pool.pixels).sum());
    int side = 3 * merged;
    for (Pool pool : pools) {
      int[] own =
          Indices.where(
              frame.length,
              i ->
                  GRID.position(i, 0) / side == pool.column
                      && GRID.position(i, 1) / side == pool.row);
      double light = Indices.sum(own, i -> frame[i]);
      assertEquals(own.length, pool.pixels);
      assertEquals(light, pool.curve[0]);
      double x = Indices.sum(own, i -> frame[i] * (double) GRID.position(i, 0)) / light;
      assertEquals(Pool.relative(x, GRID.width()), pool.x, 1e-12);
    }
  }
}
