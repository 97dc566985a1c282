package localsparse.io.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the numbers, gaps and words of a table apart. */
public final class Cells {
  private static final Pattern PLAIN =
      Pattern.compile(
          "[-+]?+(?:\\d++[.]?+\\d*+|\\d*+,\\d++|[.]\\d++)(?:[eEdD][-+]?+\\d++)?+|[-+]?+\\d++,\\d++(?:[eEdD][-+]?+\\d++)?+");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}(?:(?:,\\d{3}){1,6}(?:[.]\\d*)?|(?:[.]\\d{3}){1,6}(?:,\\d+)?|(?:["
              + " ']\\d{3}){1,6}(?:[.,]\\d+)?)");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Set<String> GAPS =
      new HashSet<>(
          Arrays.asList(
              "", ".", "-", "--", "\u2013", "\u2014", "na", "n/a", "n.a.", "#n/a", "nan", "null"));

  private Cells() {}

  /** Whether the cell stands for a missing value. */
  public static boolean isGap(String cell) {
    return cell.length() <= 4 && GAPS.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether the cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return false;
    }
    if (isBareDecimal(cell)) {
      return true;
    }
    String plain = plain(cell);
    return PLAIN.matcher(plain).matches() || GROUPED.matcher(plain).matches();
  }

  /** Most cells are digits with at most one point, and the patterns are slow to say so. */
  private static boolean isBareDecimal(String cell) {
    int point = cell.indexOf('.');
    for (int i = 0; i < cell.length(); i++) {
      if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return !cell.equals(".");
  }

  static boolean isWord(String cell) {
    return !isGap(cell) && !isNumber(cell);
  }

  /** Whether a number such as 1.234 or 1,234 means one thing or a thousand times as much. */
  static boolean isAmbiguous(String number) {
    int length = number.length();
    return length >= 5
        && length <= 8
        && (number.charAt(length - 4) == '.' || number.charAt(length - 4) == ',')
        && AMBIGUOUS.matcher(plain(number)).matches();
  }

  /** The decimal mark that an unambiguous number shows; 0 if it shows none. */
  static char decimalMark(String number) {
    int point = number.lastIndexOf('.');
    int comma = number.lastIndexOf(',');
    if (point == comma) {
      return 0;
    }
    char last = point > comma ? '.' : ',';
    boolean repeated = number.indexOf(last) != number.lastIndexOf(last);
    return repeated ? groupMark(last) : last;
  }

  static double parse(String number, char decimalMark) {
    StringBuilder digits = new StringBuilder();
    String plain = plain(number);
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c != groupMark(decimalMark) && c != ' ' && c != '\'') {
        digits.append(c == decimalMark ? '.' : Character.isLetter(c) ? 'e' : c);
      }
    }
    return Double.parseDouble(digits.toString());
  }

  private static char groupMark(char decimalMark) {
    return decimalMark == '.' ? ',' : '.';
  }

  private static String plain(String cell) {
    return cell.replace('\u2212', '-').replace('\u2019', '\'');
  }
}
