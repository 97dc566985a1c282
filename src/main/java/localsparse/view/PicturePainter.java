package localsparse.view;

import ij.measure.Calibration;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import localsparse.operator.Grid;

/** Paints one slice of a picture in true proportion, with its key on the right. */
final class PicturePainter implements Key.Pen {
  private static final int GAP = 8;

  private final Graphics2D graphics;
  private final int left;
  private final int top;

  private PicturePainter(Graphics2D graphics, int left, int top) {
    this.graphics = graphics;
    this.left = left;
    this.top = top;
  }

  /** The longest side of a slice that leaves room for each of these pictures' keys in a panel. */
  static int side(List<Picture> pictures, int panelWidth) {
    double widest = 0;
    for (Picture picture : pictures) {
      widest = Math.max(widest, picture.key().width());
    }
    return panelWidth - GAP - (int) (widest * Sheet.FONT_SIZE);
  }

  /** The height that a picture and its key take. */
  static int height(Picture picture, int side) {
    int key = (int) Math.ceil(picture.key().height() * Sheet.FONT_SIZE);
    return Math.max(key, bounds(picture, new Point(), side).height);
  }

  private static Rectangle bounds(Picture picture, Point corner, int side) {
    Grid grid = picture.grid();
    double width = grid.width() * grid.spacing(0);
    double height = grid.height() * grid.spacing(1);
    double zoom = side / Math.max(width, height);
    // A single line of pixels stays visible.
    return new Rectangle(
        corner.x,
        corner.y,
        Math.max(GAP, (int) Math.round(width * zoom)),
        Math.max(GAP, (int) Math.round(height * zoom)));
  }

  /** Paints a slice and its key. Returns where the slice is. */
  static Rectangle paint(Graphics2D graphics, Picture picture, int slice, Point corner, int side) {
    Rectangle bounds = bounds(picture, corner, side);
    Grid grid = picture.grid();
    BufferedImage image =
        new BufferedImage(bounds.width, bounds.height, BufferedImage.TYPE_INT_RGB);
    int[] colours = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    for (int y = 0; y < bounds.height; y++) {
      int row =
          slice * grid.stride(2) + grid.width() * (int) ((y + 0.5) * grid.height() / bounds.height);
      paintRow(picture, row, colours, y * bounds.width, bounds.width);
    }
    graphics.drawImage(image, bounds.x, bounds.y, null);
    picture
        .key()
        .draw(
            new PicturePainter(graphics, bounds.x + bounds.width + GAP, bounds.y),
            (double) height(picture, side) / Sheet.FONT_SIZE);
    return bounds;
  }

  private static void paintRow(Picture picture, int row, int[] colours, int start, int width) {
    int pixels = picture.grid().width();
    for (int x = 0; x < width; x++) {
      colours[start + x] = picture.colour(row + (int) ((x + 0.5) * pixels / width));
    }
  }

  /** Paints a bar of a round length under a slice whose pixels have a size. */
  static void paintScaleBar(
      Graphics2D graphics, Rectangle slice, Grid grid, Calibration calibration) {
    if (!calibration.scaled()) {
      return;
    }
    double width = grid.width() * calibration.pixelWidth;
    double length = Scale.roundStep(width / 8);
    int extent = (int) Math.round(slice.width * length / width);
    int y = slice.y + slice.height + GAP;
    graphics.setColor(Sheet.INK);
    graphics.fillRect(slice.x, y, extent, 3);
    Sheet.write(
        graphics,
        Numbers.text(length, 1) + " " + calibration.getUnit(),
        slice.x + extent + GAP,
        y + 7,
        0);
  }

  @Override
  public void fill(Rectangle2D area, int colour) {
    int from = (int) Math.round(area.getMinY() * Sheet.FONT_SIZE);
    int to = (int) Math.round(area.getMaxY() * Sheet.FONT_SIZE);
    graphics.setColor(new Color(colour));
    graphics.fillRect(left, top + from, (int) (area.getWidth() * Sheet.FONT_SIZE), to - from);
  }

  @Override
  public void write(String text, double x, double baseline) {
    graphics.setColor(Sheet.INK);
    Sheet.write(graphics, text, left + x * Sheet.FONT_SIZE, top + baseline * Sheet.FONT_SIZE, 0);
  }
}
