package localsparse.compute;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndicesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5000, Integer.MAX_VALUE})
  void orderByKeyIsThatOfAStableSort(int reach) {
    int[] keys = new SplittableRandom(reach).ints(3000, -reach, reach).toArray();
    int[] sorted =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    assertArrayEquals(sorted, Indices.byKey(keys));
  }
}
