package localsparse.view;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Draws square maps side by side, for the manual. */
public final class Panels {
  private static final int ZOOM = 2;
  private static final int GAP = 8;
  private static final int TITLE = 26;
  private static final int KEY = 80;

  private Panels() {}

  /** The first map sets the colour scale, and only the pixels where it has a value are drawn. */
  public static void save(Map<String, float[]> maps, int side, String unit, File file)
      throws IOException {
    float[] first = maps.values().iterator().next();
    DoubleSummaryStatistics range =
        IntStream.range(0, first.length)
            .mapToDouble(i -> first[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    int size = ZOOM * side;
    BufferedImage page =
        new BufferedImage(
            maps.size() * (size + GAP) + KEY, size + TITLE, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = page.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
    int left = 0;
    for (Map.Entry<String, float[]> map : maps.entrySet()) {
      pen.drawString(map.getKey(), left, TITLE - GAP);
      for (int k = 0; k < size * size; k++) {
        int pixel = k / size / ZOOM * side + k % size / ZOOM;
        double level = (map.getValue()[pixel] - range.getMin()) / (range.getMax() - range.getMin());
        boolean drawn = !Double.isNaN(level + first[pixel]);
        page.setRGB(
            left + k % size,
            TITLE + k / size,
            drawn ? Palette.ramp(Math.max(0, Math.min(1, level))) : 0);
      }
      left += size + GAP;
    }
    for (int k = 0; k < 2 * GAP * size; k++) {
      page.setRGB(left + k / size, TITLE + k % size, Palette.ramp(1 - k % size / (size - 1.0)));
    }
    pen.drawString(
        String.format(Locale.ROOT, "%.1f %s", range.getMax(), unit), left + 3 * GAP, TITLE + 12);
    pen.drawString(
        String.format(Locale.ROOT, "%.1f %s", range.getMin(), unit),
        left + 3 * GAP,
        TITLE + size - 2);
    ImageIO.write(page, "png", file);
  }
}
