package localsparse.imagej.display;

import ij.measure.ResultsTable;
import java.util.List;
import localsparse.view.Table;

/** Shows tables in ImageJ, in windows of their own: the user's Results table is left alone. */
final class Tables {
  private static final int DECIMALS = 6;

  private Tables() {}

  /** Opens the table, or replaces the one of this title. Without a display this does nothing. */
  static void show(Table table, String title) {
    toResults(table).show(title);
  }

  static ResultsTable toResults(Table table) {
    ResultsTable results = new ResultsTable();
    results.setPrecision(DECIMALS);
    results.showRowNumbers(false);
    List<String> header = table.header();
    for (List<Object> row : table.rows()) {
      results.incrementCounter();
      for (int column = 0; column < header.size(); column++) {
        Object cell = row.get(column);
        if (cell instanceof Number) {
          results.addValue(header.get(column), ((Number) cell).doubleValue());
        } else {
          results.addValue(header.get(column), cell.toString());
        }
      }
    }
    return results;
  }
}
