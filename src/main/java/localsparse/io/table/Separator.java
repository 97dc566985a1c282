package localsparse.io.table;

import java.util.ArrayList;
import java.util.List;

/** What stands between the cells of a row. Where two read a file equally well, the first counts. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  SPACES(' ');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  char mark() {
    return mark;
  }

  /** The trimmed cells of a line, without their quotes. */
  List<String> split(String line) {
    String text = this == SPACES ? line.trim() : line;
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    char closer = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (closer == '"' && c == '"' && text.startsWith("\"", i + 1)) {
        cell.append(text.charAt(++i));
      } else if (closer != 0 && c == closer) {
        closer = 0;
      } else if (closer != 0) {
        cell.append(c);
      } else if (c == mark || (this == SPACES && c == '\t')) {
        if (this != SPACES || text.charAt(i - 1) > ' ') {
          cells.add(cell.toString().trim());
        }
        cell.setLength(0);
      } else if (cell.length() == 0 && (c == '"' || c == '\u201c')) {
        closer = c == '"' ? c : '\u201d';
      } else if (cell.length() > 0 || c > ' ') {
        cell.append(c);
      }
    }
    cells.add(cell.toString().trim());
    return cells;
  }

  /**
   * The separator that yields the most numbers and leaves the fewest scraps of numbers. Spaces also
   * group thousands and stand in names, so they count only where no other mark does the job.
   */
  static Separator best(List<String> lines) {
    Separator best = TAB;
    long most = Long.MIN_VALUE;
    for (Separator candidate : values()) {
      boolean needed = candidate != SPACES || !best.splitsCleanly(lines);
      long score = needed ? candidate.score(lines) : Long.MIN_VALUE;
      if (score > most) {
        best = candidate;
        most = score;
      }
    }
    return best;
  }

  private boolean splitsCleanly(List<String> lines) {
    long clean =
        lines.stream()
            .map(this::split)
            .filter(cells -> cells.stream().filter(Cells::isNumber).count() > 1)
            .filter(cells -> cells.stream().noneMatch(Separator::isScrap))
            .count();
    return 2 * clean > lines.size();
  }

  private long score(List<String> lines) {
    return lines.stream()
        .flatMap(line -> split(line).stream())
        .mapToLong(cell -> Cells.isNumber(cell) ? 1 : isScrap(cell) ? -1 : 0)
        .sum();
  }

  private static boolean isScrap(String cell) {
    return cell.chars().allMatch(c -> "0123456789+-.,;|eE \t".indexOf(c) >= 0)
        && Cells.isWord(cell);
  }
}
