package localsparse.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/** The lettering of charts and of the overview page. */
final class Sheet {
  static final int FONT_SIZE = 13;
  static final Color INK = new Color(0x20242a);
  static final Color FAINT_INK = new Color(0x5f6670);

  private Sheet() {}

  /** A copy of the graphics that draws smoothly, in the body font. The caller disposes of it. */
  static Graphics2D smooth(Graphics2D graphics) {
    Graphics2D copy = (Graphics2D) graphics.create();
    copy.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    copy.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    copy.setFont(Fonts.plain(FONT_SIZE));
    return copy;
  }

  /** Writes a text that starts (anchor 0), is centred (0.5) or ends (1) at x. */
  static void write(Graphics2D graphics, String text, double x, double baseline, double anchor) {
    double left = x - anchor * graphics.getFontMetrics().stringWidth(text);
    graphics.drawString(text, (int) Math.round(left), (int) Math.round(baseline));
  }
}
