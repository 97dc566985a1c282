package localsparse.compute;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicIntegerArray;
import localsparse.Progress;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyPieceRunsOnceInEveryRound() {
    AtomicIntegerArray runs = new AtomicIntegerArray(7);
    try (Workers workers = new Workers(3, Progress.NONE)) {
      for (int round = 1; round <= 2000; round++) {
        workers.run(7, (index, scratch) -> runs.incrementAndGet(index));
        for (int index = 0; index < 7; index++) {
          assertEquals(round, runs.get(index));
        }
      }
    }
  }

  @Test
  void failureOfAnyPieceReachesTheCaller() {
    OutOfMemoryError failure = new OutOfMemoryError();
    try (Workers workers = new Workers(2, Progress.NONE)) {
      Workers.Task failing =
          (index, scratch) -> {
            if (index == 5) {
              throw failure;
            }
          };
      assertSame(failure, assertThrows(OutOfMemoryError.class, () -> workers.run(9, failing)));
    }
  }
}
