package localsparse.view;

import ar.com.hjg.pngj.FilterType;
import ar.com.hjg.pngj.IImageLine;
import ar.com.hjg.pngj.ImageInfo;
import ar.com.hjg.pngj.PngWriter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;

/** Encodes a page. ImageIO would try five filters on every row, and cannot be told not to. */
final class Png {
  private static final int COLOURS = 3;

  private Png() {}

  /** The file of an image of the type INT_RGB. */
  static byte[] of(BufferedImage page) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageInfo format = new ImageInfo(page.getWidth(), page.getHeight(), Byte.SIZE, false);
    PngWriter writer = new PngWriter(file, format);
    writer.setFilterType(FilterType.FILTER_NONE);
    writer.setCompLevel(Deflater.BEST_SPEED);
    Row row = new Row(page.getWidth());
    for (int y = 0; y < page.getHeight(); y++) {
      page.getRaster().getDataElements(0, y, page.getWidth(), 1, row.colours);
      writer.writeRow(row);
    }
    writer.end();
    return file.toByteArray();
  }

  /** Goes straight from packed colours to the writer's own buffer, and is never read into. */
  private static final class Row implements IImageLine {
    final int[] colours;

    Row(int width) {
      colours = new int[width];
    }

    /** The first byte names the filter. */
    @Override
    public void writeToPngRaw(byte[] raw) {
      for (int x = 0; x < colours.length; x++) {
        raw[COLOURS * x + 1] = (byte) (colours[x] >> 16);
        raw[COLOURS * x + 2] = (byte) (colours[x] >> 8);
        raw[COLOURS * x + 3] = (byte) colours[x];
      }
    }

    @Override
    public void readFromPngRaw(byte[] raw, int length, int offset, int step) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void endReadFromPngRaw() {
      throw new UnsupportedOperationException();
    }
  }
}
