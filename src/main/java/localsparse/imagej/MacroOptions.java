package localsparse.imagej;

import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import localsparse.BadInputException;

/**
 * The options of a macro's {@code run}, read strictly:
 *
 * <pre>
 * flag  key=word  key=[any text, with [paired] brackets]  key='any text, '' for a quote'  key=&amp;variable
 * </pre>
 *
 * <p>ImageJ's own parser finds a key inside another, and passes over what it does not know.
 */
public final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /** The values by their lower-case keys, in the order given. A bare key has the value "true". */
  public static Map<String, String> parse(String text) {
    return new MacroOptions(text).readAll();
  }

  /** The text that {@link #parse} reads back as these values. */
  static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + quote(entry.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quote(String value) {
    if (value.matches("[^\\[&'].*") && value.chars().noneMatch(Character::isWhitespace)) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private Map<String, String> readAll() {
    Map<String, String> values = new LinkedHashMap<>();
    while (at < text.length()) {
      if (atGap()) {
        at++;
        continue;
      }
      int start = at;
      while (!atGap() && text.charAt(at) != '=') {
        at++;
      }
      String key = text.substring(start, at).toLowerCase(Locale.ROOT);
      if (!key.matches("[a-z][a-z0-9]*")) {
        throw new BadInputException(
            "\""
                + text.substring(start).trim()
                + "\" starts with no key. Write key=value, and put"
                + " a value that has spaces in [brackets].");
      }
      if (values.put(key, skip('=') ? readValue(key) : "true") != null) {
        throw new BadInputException(key + " is given twice; keep one.");
      }
    }
    return values;
  }

  private boolean atGap() {
    return at == text.length() || Character.isWhitespace(text.charAt(at));
  }

  private boolean skip(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private String readValue(String key) {
    String value;
    if (skip('[')) {
      int end = closingBracket(text, at - 1);
      if (end < 0) {
        throw new BadInputException(key + ": the [ is never closed; add a ], or use 'quotes'.");
      }
      value = text.substring(at, end);
      at = end + 1;
    } else if (skip('\'')) {
      value = readQuoted(key);
    } else {
      value = skip('&') ? variable(key, readWord()) : readWord();
    }
    if (!atGap()) {
      throw new BadInputException(key + ": a space must follow the value \"" + value + "\".");
    }
    return value;
  }

  private String readWord() {
    int start = at;
    while (!atGap()) {
      at++;
    }
    return text.substring(start, at);
  }

  private String readQuoted(String key) {
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == '\'' && !skip('\'')) {
        return value.toString();
      }
      value.append(next);
    }
    throw new BadInputException(key + ": the quote is never closed; add a '.");
  }

  private static String variable(String key, String name) {
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(name);
    if (value == null) {
      throw new BadInputException(key + ": the macro has no variable \"" + name + "\".");
    }
    return value;
  }
}
