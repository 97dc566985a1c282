package localsparse.reconstruction.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampledProjectionTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 5, 11})
  void heldOutEventsAreBinomial(int events) {
    SplittableRandom random = new SplittableRandom(events);
    int draws = 200_000;
    double[] shares = new double[events + 1];
    for (int draw = 0; draw < draws; draw++) {
      shares[(int) SampledProjection.binomial(events, random)] += 1.0 / draws;
    }
    BinomialDistribution law = new BinomialDistribution(events, 0.2);
    for (int held = 0; held <= events; held++) {
      assertEquals(law.probability(held), shares[held], 0.004);
    }
  }
}
