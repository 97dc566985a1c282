package localsparse.view;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** An 8-bit RGB PNG. In a fresh JVM, ImageIO would add a tenth to a short run for the same file. */
final class Png {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;

  /** 8 bits, true colour, and the one method each of compression and filtering; not interlaced. */
  private static final byte[] FORMAT = {8, 2, 0, 0, 0};

  private Png() {}

  /** The file of a whole image of {@link BufferedImage#TYPE_INT_RGB}. */
  static byte[] of(BufferedImage image) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(file)) {
      out.writeLong(SIGNATURE);
      ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + FORMAT.length);
      header.putInt(image.getWidth()).putInt(image.getHeight()).put(FORMAT);
      writeChunk(out, "IHDR", header.array());
      writeChunk(out, "IDAT", deflatedRows(image));
      writeChunk(out, "IEND", new byte[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  private static byte[] deflatedRows(BufferedImage image) throws IOException {
    int[] colours = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    // The first byte of a row stays 0, which says that it is not filtered.
    byte[] row = new byte[1 + 3 * image.getWidth()];
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(deflated, deflater)) {
      for (int start = 0; start < colours.length; start += image.getWidth()) {
        unpack(colours, start, row);
        out.write(row);
      }
    } finally {
      deflater.end();
    }
    return deflated.toByteArray();
  }

  private static void unpack(int[] colours, int start, byte[] row) {
    for (int at = 1, i = start; at < row.length; at += 3, i++) {
      row[at] = (byte) (colours[i] >> 16);
      row[at + 1] = (byte) (colours[i] >> 8);
      row[at + 2] = (byte) colours[i];
    }
  }

  private static void writeChunk(DataOutputStream out, String type, byte[] data)
      throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 check = new CRC32();
    check.update(name);
    check.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) check.getValue());
  }
}
