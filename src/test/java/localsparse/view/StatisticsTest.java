package localsparse.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private final FinishedRun run = Runs.ofDyes(Runs.eightPixels());

  private static void assertRow(List<Object> row, List<Object> words, double... numbers) {
    assertEquals(words, row.subList(0, 5));
    assertArrayEquals(
        numbers,
        row.subList(5, 12).stream().mapToDouble(n -> ((Number) n).doubleValue()).toArray(),
        1e-3);
  }

  @Test
  void eachLabelThatOccursHasTheStatisticsOfItsPixels() {
    List<List<Object>> rows = Statistics.perLabel(run).rows();
    assertRow(
        rows.get(0),
        List.of("amplitude", "counts", "all", "all", 6),
        28 / 6.0,
        Math.sqrt((188 - 28 * 28 / 6.0) / 5),
        4,
        2.25,
        6.5,
        1,
        10);
    assertRow(
        rows.get(1),
        List.of("amplitude", "counts", 1, "=red, far", 4),
        4,
        Math.sqrt(50 / 3.0),
        2.5,
        1.75,
        4.75,
        1,
        10);
    assertRow(
        rows.get(2),
        List.of("amplitude", "counts", 3, "green", 2),
        6,
        Math.sqrt(2),
        6,
        5.5,
        6.5,
        5,
        7);
    assertEquals(
        List.of("amplitude", "undefined", "constant", "residual"),
        rows.stream().map(row -> row.get(0)).distinct().toList());
  }

  @Test
  void pixelsWithoutSignalDoNotCount() {
    double nan = Double.NaN;
    List<List<Object>> rows =
        Statistics.perRegion(
                run,
                List.of(new Region("edge", new int[] {5, 6, 7}), new Region("void", new int[] {6})))
            .rows();
    assertRow(rows.get(0), List.of("amplitude", "counts", 1, "edge", 1), 7, nan, 7, 7, 7, 7, 7);
    assertRow(
        rows.get(1),
        List.of("amplitude", "counts", 2, "void", 0),
        nan,
        nan,
        nan,
        nan,
        nan,
        nan,
        nan);
  }

  @Test
  void namesStayTextAndNumbersKeepTheirPointInGerman() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      String csv = Statistics.perLabel(run).csv().toString();
      assertTrue(csv.startsWith("map,unit,label,name,pixels,mean,sd,median,q1,q3,min,max\n"));
      assertTrue(csv.contains("\nconstant,mL/cm³,1,\"'=red, far\",4,3,0,3,3,3,3,3\n"), csv);
      assertEquals("1.25", Numbers.text(1.2504, 3));
    } finally {
      Locale.setDefault(before);
    }
  }
}
