package localsparse.view;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;

/** Text, on Java runtimes that can draw it: those of slim containers often have no fonts. */
final class Fonts {
  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);
  private static final int SIZE = 16;
  private static final boolean AVAILABLE = probe();

  private Fonts() {}

  private static boolean probe() {
    try {
      return width("0") > 0;
    } catch (RuntimeException | LinkageError | InternalError missing) {
      // Which of these is thrown depends on the runtime and on what it lacks.
      return false;
    }
  }

  static boolean available() {
    return AVAILABLE;
  }

  static Font plain(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  /** The width of a text, in font sizes. */
  static double width(String text) {
    return plain(SIZE).getStringBounds(text, SMOOTH).getWidth() / SIZE;
  }

  /** A text cut, with an ellipsis, to a width in font sizes. */
  static String shortened(String text, double width) {
    if (width(text) <= width) {
      return text;
    }
    // No letter is narrower than a fifth of the font size.
    int length = Math.min(text.length(), (int) (5 * width));
    while (length > 0 && width(text.substring(0, length) + "…") > width) {
      length--;
    }
    return text.substring(0, Math.max(0, length)) + "…";
  }

  /** The outline of a text of font size 1 whose baseline starts at a point. */
  static Shape outline(String text, double x, double y) {
    Shape glyphs = plain(SIZE).createGlyphVector(SMOOTH, text).getOutline();
    return new AffineTransform(1.0 / SIZE, 0, 0, 1.0 / SIZE, x, y).createTransformedShape(glyphs);
  }
}
