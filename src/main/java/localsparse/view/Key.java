package localsparse.view;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What the colours of a picture mean: a colour bar or a legend. Lengths are in font sizes. */
final class Key {
  /** Whatever a key is drawn on. */
  interface Pen {
    void fill(Rectangle2D area, int colour);

    void write(String text, double x, double baseline);
  }

  /** The most entries of a legend that are named. */
  static final int MOST_NAMES = 12;

  private static final int BAR_CELLS = 48;
  private static final double ROW = 1.3;
  private static final double TEXT_LEFT = 1.4;
  private static final double LONGEST_NAME = 9;

  private final int[] colours;
  private final boolean bar;
  private final List<String> texts;
  private final double[] positions;

  private Key(int[] colours, boolean bar, List<String> texts, double[] positions) {
    this.colours = colours;
    this.bar = bar;
    this.texts = texts;
    this.positions = positions;
  }

  /** A bar with the highest values at the top. */
  static Key bar(Scale scale, IntUnaryOperator colourOfLevel) {
    int[] colours = new int[BAR_CELLS];
    for (int cell = 0; cell < BAR_CELLS; cell++) {
      colours[cell] =
          colourOfLevel.applyAsInt((int) (Palette.LEVELS * (1 - (cell + 0.5) / BAR_CELLS)));
    }
    double[] ticks = scale.ticks(6);
    List<String> texts = new ArrayList<>();
    double[] positions = new double[ticks.length];
    for (int i = 0; i < ticks.length; i++) {
      texts.add(scale.label(ticks[i]));
      positions[i] = 1 - scale.position(ticks[i]);
    }
    return new Key(colours, true, texts, positions);
  }

  /** A swatch for each name, from the top down. Of many names, only some are written. */
  static Key legend(int[] colours, List<String> names) {
    int stride = (names.size() + MOST_NAMES - 1) / MOST_NAMES;
    List<String> texts = new ArrayList<>();
    double[] positions = new double[names.size()];
    for (int i = 0; i < names.size(); i += stride) {
      positions[texts.size()] = (i + 0.5) / names.size();
      texts.add(names.get(i));
    }
    return new Key(colours, false, texts, positions);
  }

  /** The names or numbers that are written, from the top of a legend or the bottom of a bar. */
  List<String> texts() {
    return texts;
  }

  double width() {
    double widest = 0;
    for (String text : texts) {
      widest = Math.max(widest, Fonts.width(text));
    }
    return TEXT_LEFT + Math.min(widest, LONGEST_NAME);
  }

  /** The height that the texts need. */
  double height() {
    return bar ? 6 * ROW : texts.size() * ROW;
  }

  /** Draws from the origin down. A bar stretches to the room that it is given. */
  void draw(Pen pen, double room) {
    double height = bar || colours.length > texts.size() ? room : height();
    double margin = bar ? ROW / 2 : 0;
    double length = height - 2 * margin;
    double cell = length / colours.length;
    double gap = colours.length == texts.size() ? 0.15 : 0;
    for (int i = 0; i < colours.length; i++) {
      // Cells without a gap overlap the next, since smoothed edges would leave seams.
      double extent = gap > 0 ? cell - 2 * gap : Math.min(3, colours.length - i) * cell;
      pen.fill(new Rectangle2D.Double(0, margin + i * cell + gap, 1, extent), colours[i]);
    }
    for (int i = 0; i < texts.size(); i++) {
      pen.write(
          Fonts.shortened(texts.get(i), LONGEST_NAME),
          TEXT_LEFT,
          margin + positions[i] * length + 0.36);
    }
  }
}
