package localsparse.io;

import ij.io.FileInfo;
import ij.io.ImageReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The lossless codings of TIFF strips and tiles. */
enum TiffCompression {
  NONE(1),
  PACK_BITS(64),
  DEFLATE(1032),
  LZW(4096);

  private final int greatestRatio;

  TiffCompression(int greatestRatio) {
    this.greatestRatio = greatestRatio;
  }

  static TiffCompression of(TiffDirectory directory, long code) {
    if (code == 1) {
      return NONE;
    } else if (code == 5) {
      return LZW;
    } else if (code == 8 || code == 32946) {
      return DEFLATE;
    } else if (code == 32773) {
      return PACK_BITS;
    }
    throw Refusals.of(
        directory.file(),
        "TIFF compression " + code + " is not read. Save it uncompressed, or with deflate or LZW.");
  }

  /** No stored byte stands for more bytes than this. */
  int greatestRatio() {
    return greatestRatio;
  }

  /** Fills the first {@code length} bytes of a block. */
  void unpack(byte[] stored, int storedLength, byte[] block, int length) throws IOException {
    int found;
    if (this == DEFLATE) {
      found = inflate(stored, storedLength, block, length);
    } else {
      byte[] plain = this == NONE ? stored : expand(Arrays.copyOf(stored, storedLength), length);
      found = Math.min(length, plain.length);
      System.arraycopy(plain, 0, block, 0, found);
    }
    if (found < length) {
      throw new IOException("a strip holds fewer pixels than the header claims");
    }
  }

  private byte[] expand(byte[] stored, int length) throws IOException {
    ImageReader reader = new ImageReader(new FileInfo());
    try {
      return this == LZW ? reader.lzwUncompress(stored) : reader.packBitsUncompress(stored, length);
    } catch (IndexOutOfBoundsException e) {
      throw new IOException("a compressed strip is damaged", e);
    } catch (RuntimeException e) {
      throw new IOException("a compressed strip holds an unknown code", e);
    }
  }

  private static int inflate(byte[] stored, int storedLength, byte[] block, int length)
      throws IOException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(stored, 0, storedLength);
      return inflater.inflate(block, 0, length);
    } catch (DataFormatException e) {
      throw new IOException("a compressed strip is damaged", e);
    } finally {
      inflater.end();
    }
  }

  /** Undoes predictor 2, which stores each sample of a row as its difference from the last. */
  static void sumDifferences(ByteBuffer block, int start, int samples, int size) {
    for (int at = start + size; at < start + samples * size; at += size) {
      if (size == 1) {
        block.put(at, (byte) (block.get(at) + block.get(at - 1)));
      } else if (size == 2) {
        block.putShort(at, (short) (block.getShort(at) + block.getShort(at - 2)));
      } else if (size == 4) {
        block.putInt(at, block.getInt(at) + block.getInt(at - 4));
      } else {
        block.putLong(at, block.getLong(at) + block.getLong(at - 8));
      }
    }
  }

  /** Undoes predictor 3, which sorts a row's bytes by significance and then takes differences. */
  static void gatherFloats(ByteBuffer block, int start, int samples, int size) {
    sumDifferences(block, start, samples * size, 1);
    byte[] sorted = Arrays.copyOfRange(block.array(), start, start + samples * size);
    boolean bigEndian = block.order().equals(ByteOrder.BIG_ENDIAN);
    for (int rank = 0; rank < size; rank++) {
      int first = start + (bigEndian ? rank : size - 1 - rank);
      for (int i = 0; i < samples; i++) {
        block.put(first + i * size, sorted[rank * samples + i]);
      }
    }
  }
}
