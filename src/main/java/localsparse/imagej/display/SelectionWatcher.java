package localsparse.imagej.display;

import ij.ImageListenerAdapter;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.MouseEvent;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import localsparse.Progress;
import localsparse.view.CurveFit;
import localsparse.view.FinishedRun;

/**
 * Follows clicks, selections and changes of slice on the images of all runs, whatever the tool, and
 * says on the event thread which curve to read.
 */
final class SelectionWatcher extends ImageListenerAdapter implements RoiListener, AWTEventListener {
  private final BiConsumer<FinishedRun, Function<Progress, CurveFit>> reader;

  private volatile boolean watching;
  private int imageId;
  private int slice;
  private Point clicked;

  SelectionWatcher(BiConsumer<FinishedRun, Function<Progress, CurveFit>> reader) {
    this.reader = reader;
  }

  void start() {
    watching = true;
    Toolkit.getDefaultToolkit().addAWTEventListener(this, AWTEvent.MOUSE_EVENT_MASK);
    Roi.addRoiListener(this);
    ImagePlus.addImageListener(this);
  }

  void stop() {
    watching = false;
    Toolkit.getDefaultToolkit().removeAWTEventListener(this);
    Roi.removeRoiListener(this);
    ImagePlus.removeImageListener(this);
  }

  @Override
  public void eventDispatched(AWTEvent event) {
    if (event.getID() == MouseEvent.MOUSE_RELEASED && event.getSource() instanceof ImageCanvas) {
      ImageCanvas canvas = (ImageCanvas) event.getSource();
      MouseEvent mouse = (MouseEvent) event;
      Point point = new Point(canvas.offScreenX(mouse.getX()), canvas.offScreenY(mouse.getY()));
      // ImageJ has yet to finish or drop the selection that this click began.
      EventQueue.invokeLater(() -> follow(canvas.getImage(), point));
    }
  }

  @Override
  public void roiModified(ImagePlus image, int change) {
    if (change != RoiListener.DELETED) {
      EventQueue.invokeLater(() -> follow(image, null));
    }
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    if (image.getID() == imageId && image.getSlice() != slice) {
      follow(image, clicked);
    }
  }

  /** Reads the selection on an image, which may be null, or else all of its run. */
  void look(ImagePlus image) {
    ResultWindows.runOf(image)
        .ifPresent(run -> reader.accept(run, progress -> CurveFit.ofAll(run)));
    follow(image, null);
  }

  /** Reads the selection on an image, or else the point, which may be null. */
  private void follow(ImagePlus image, Point point) {
    FinishedRun run = ResultWindows.runOf(image).orElse(null);
    if (!watching || run == null || image.getPlot() != null) {
      return;
    }
    Optional<Roi> roi =
        Selections.copyOn(image).filter(r -> !r.isArea() || !r.getBounds().isEmpty());
    if (!roi.isPresent() && point == null) {
      return;
    }
    imageId = image.getID();
    slice = image.getSlice();
    clicked = point;
    Selections selections = new Selections(run, image);
    reader.accept(
        run,
        progress ->
            CurveFit.of(
                run,
                roi.map(selections::drawn).orElseGet(() -> selections.pixel(point)),
                progress));
  }
}
