package localsparse.io.tiff;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.gui.Overlay;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.io.TiffEncoder;
import ij.process.LUT;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import localsparse.Progress;

/**
 * Writes uncompressed ImageJ TIFFs, a virtual stack plane by plane. Unlike ImageJ's {@link
 * FileSaver} it throws on failure, can be cancelled, and does not rename the image.
 */
public final class TiffWriter {
  private TiffWriter() {}

  /** Writes the image, unless the progress is cancelled. */
  public static void write(ImagePlus image, Path file, Progress progress) throws IOException {
    FileInfo info = describe(image);
    try (OutputStream out =
        new BufferedOutputStream(new FileOutputStream(file.toFile()), 1 << 16) {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
            progress.checkCancelled();
            super.write(bytes, offset, length);
          }
        }) {
      new TiffEncoder(info).write(out);
    }
  }

  private static FileInfo describe(ImagePlus image) {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.info = image.getInfoProperty();
    info.properties = image.getPropertiesAsArray();
    ImageStack stack = image.getStack();
    if (stack.isVirtual() && stack.size() > 1) {
      info.virtualStack = (VirtualStack) stack;
    }
    info.sliceLabels = new String[stack.size()];
    Arrays.setAll(info.sliceLabels, plane -> stack.getSliceLabel(plane + 1));
    Overlay overlay = image.getOverlay();
    if (overlay != null && overlay.size() > 0) {
      info.overlay =
          Arrays.stream(overlay.toArray()).map(RoiEncoder::saveAsByteArray).toArray(byte[][]::new);
    }
    if (image.isComposite()) {
      LUT[] luts = ((CompositeImage) image).getLuts();
      info.channelLuts = Arrays.stream(luts).map(LUT::getBytes).toArray(byte[][]::new);
      info.displayRanges =
          Arrays.stream(luts)
              .flatMapToDouble(l -> Arrays.stream(new double[] {l.min, l.max}))
              .toArray();
    }
    return info;
  }
}
