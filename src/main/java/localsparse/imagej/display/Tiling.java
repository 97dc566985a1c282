package localsparse.imagej.display;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.PlotWindow;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Lays windows side by side below ImageJ's toolbar, zoomed alike, so that none hides another. */
final class Tiling {
  /** Small images are zoomed up to this many screen pixels. */
  private static final int LARGEST_SIDE = 520;

  /** The room for a stack's scroll bars and a window's own gaps. */
  private static final int CONTROLS = 12;

  private Tiling() {}

  /** Images without a window, as in batch mode, are passed over. */
  static void arrange(List<ImagePlus> images) {
    List<ImageWindow> windows =
        images.stream()
            .map(ImagePlus::getWindow)
            .filter(window -> window != null)
            .collect(Collectors.toList());
    if (windows.isEmpty()) {
      return;
    }
    if (EventQueue.isDispatchThread()) {
      layOut(windows);
    } else {
      // On any other thread, the zoom would race with the layout of the new windows.
      CompletableFuture.runAsync(() -> layOut(windows), EventQueue::invokeLater).join();
    }
  }

  private static void layOut(List<ImageWindow> windows) {
    Rectangle room = room();
    int rows = (int) Math.round(Math.sqrt(windows.size() * 0.7));
    int columns = (windows.size() + rows - 1) / rows;
    double zoom = 32;
    for (ImageWindow window : windows) {
      zoom = Math.min(zoom, fittingZoom(window, room.width / columns, room.height / rows));
    }
    int width = 0;
    int height = 0;
    for (ImageWindow window : windows) {
      if (!(window instanceof PlotWindow)) {
        setZoom(window, zoom);
      }
      width = Math.max(width, window.getWidth());
      height = Math.max(height, window.getHeight());
    }
    if (windows.size() == 1) {
      return;
    }
    int stepX = Math.min(width, (room.width - width) / Math.max(1, columns - 1));
    int stepY = Math.min(height, (room.height - height) / Math.max(1, rows - 1));
    for (int k = 0; k < windows.size(); k++) {
      windows.get(k).setLocation(room.x + k % columns * stepX, room.y + k / columns * stepY);
    }
  }

  /** The screen, less the strip that holds the toolbar if that is near the top. */
  static Rectangle room() {
    Rectangle room = new Rectangle(GUI.getMaxWindowBounds(IJ.getInstance()));
    if (IJ.getInstance() != null) {
      Rectangle toolbar = IJ.getInstance().getBounds();
      int strip = toolbar.y + toolbar.height - room.y;
      if (strip > 0 && strip < room.height / 4) {
        room.y += strip;
        room.height -= strip;
      }
    }
    return room;
  }

  private static double fittingZoom(ImageWindow window, int width, int height) {
    ImagePlus image = window.getImagePlus();
    Insets insets = window.getInsets();
    ImageCanvas canvas = window.getCanvas();
    // A small image is padded up to the least size of a window; the padding goes as it grows.
    int padding = Math.max(0, ImageWindow.MIN_HEIGHT - canvas.getHeight());
    int frame = insets.top + insets.bottom - padding + window.getSliderHeight() + CONTROLS;
    double zoom =
        Math.min(
            (double) Math.min(LARGEST_SIDE, width - 2 * CONTROLS) / image.getWidth(),
            (double) Math.min(LARGEST_SIDE, height - frame) / image.getHeight());
    // ImageJ cuts off the last row or column unless the canvas comes to whole screen pixels.
    int parts =
        Math.min(zoom >= 1 ? 4 : 16, Integer.lowestOneBit(image.getWidth() | image.getHeight()));
    double whole = Math.floor(zoom * parts) / parts;
    return zoom >= 3 ? Math.floor(zoom) : zoom >= 1 || whole >= 0.66 * zoom ? whole : zoom;
  }

  private static void setZoom(ImageWindow window, double zoom) {
    ImagePlus image = window.getImagePlus();
    ImageCanvas canvas = window.getCanvas();
    canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    canvas.setMagnification(zoom);
    double set = canvas.getMagnification();
    canvas.setSize((int) (image.getWidth() * set), (int) (image.getHeight() * set));
    window.pack();
    canvas.repaint();
  }
}
