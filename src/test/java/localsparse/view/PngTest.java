package localsparse.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
  @Test
  void imageIoReadsBackEveryColour() throws IOException {
    int[] colours = new SplittableRandom(1).ints(37 * 11).map(c -> c | 0xff000000).toArray();
    BufferedImage image = new BufferedImage(37, 11, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 37, 11, colours, 0, 37);
    BufferedImage read = ImageIO.read(new ByteArrayInputStream(Png.of(image)));
    assertArrayEquals(colours, read.getRGB(0, 0, 37, 11, null, 0, 37));
  }

  /** ImageIO ignores checksums, and browsers do not. */
  @Test
  void theLastChunkHasTheChecksumThatEveryPngEndsIn() {
    byte[] file = Png.of(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    assertEquals(0xae426082, ByteBuffer.wrap(file).getInt(file.length - 4));
  }
}
