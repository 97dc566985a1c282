package localsparse.imagej.display;

import ij.IJ;
import ij.ImageListenerAdapter;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.gui.Plot;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import localsparse.view.FinishedRun;
import localsparse.view.KeyOverlay;
import localsparse.view.ResultImages;

/**
 * Opens the images of a run in ImageJ. Each image holds its run, and nothing else does, so that a
 * run's memory is free once its windows are closed.
 */
public final class ResultWindows {
  private static final String RUN = "localsparse.run";

  /** Two rows of three fit a laptop's screen. */
  private static final int MOST_WINDOWS = 6;

  static {
    ImagePlus.addImageListener(
        new ImageListenerAdapter() {
          @Override
          public void imageUpdated(ImagePlus image) {
            KeyOverlay.refresh(image);
          }
        });
  }

  private ResultWindows() {}

  /**
   * Opens windows called {@code title-name}, and leaves the main map active. A macro or script gets
   * every image; from the menu, the first few maps open and the log names the rest.
   */
  public static void show(FinishedRun run) {
    boolean scripted = IJ.isMacro() || Macro.getOptions() != null || IJ.getInstance() == null;
    List<String> opened =
        scripted ? ResultImages.names(run) : ResultImages.names(run, MOST_WINDOWS);
    show(run, opened);
    List<String> others = new ArrayList<>(ResultImages.names(run));
    others.removeAll(opened);
    if (!others.isEmpty()) {
      IJ.log("Plugins > LocalSparse > LocalSparse Show... also opens " + String.join(", ", others));
    }
    Window log = WindowManager.getWindow("Log");
    if (!scripted && log != null && !run.warnings().isEmpty()) {
      log.toFront();
    }
  }

  /** Opens those of these images that are not open, and makes the first active. */
  static void show(FinishedRun run, List<String> names) {
    List<ImagePlus> images = new ArrayList<>();
    for (String name : names) {
      ImagePlus image = WindowManager.getImage(run.title() + "-" + name);
      if (!runOf(image).filter(run::equals).isPresent()) {
        image = ResultImages.create(run, name);
        open(run, image);
      }
      images.add(image);
    }
    Tiling.arrange(images);
    activate(images.get(0));
  }

  /** Opens an image as part of a run. */
  static void open(FinishedRun run, ImagePlus image) {
    vacate(image.getTitle());
    image.setProperty(RUN, run);
    if (GraphicsEnvironment.isHeadless()) {
      WindowManager.setTempCurrentImage(image);
      Interpreter.addBatchModeImage(image);
    } else {
      // A window that opens on any plane but the first can have its scroll bars on another.
      int channel = image.getChannel();
      int slice = image.getSlice();
      image.setPosition(1, 1, 1);
      image.show();
      image.setPosition(channel, slice, 1);
    }
  }

  /** Opens a plot as part of a run. */
  static ImagePlus open(FinishedRun run, Plot plot) {
    ImagePlus image = plot.getImagePlus();
    image.setPlot(plot);
    // Without a window, Plot.getValues() in a macro looks here.
    image.setProperty("XValues", plot.getXValues());
    image.setProperty("YValues", plot.getYValues());
    open(run, image);
    return image;
  }

  /** Renames older images of this title, so that a macro that selects it gets the newest. */
  private static void vacate(String title) {
    int number = 1;
    for (ImagePlus older = WindowManager.getImage(title);
        older != null;
        older = WindowManager.getImage(title)) {
      while (WindowManager.getImage(title + "-" + number) != null) {
        number++;
      }
      older.setTitle(title + "-" + number);
    }
  }

  static void activate(ImagePlus image) {
    if (image.getWindow() == null) {
      WindowManager.setTempCurrentImage(image);
      Interpreter.activateImage(image);
    } else {
      WindowManager.setTempCurrentImage(null);
      IJ.selectWindow(image.getID());
    }
  }

  /** The run that an image, which may be null, belongs to. */
  static Optional<FinishedRun> runOf(ImagePlus image) {
    Object run = image == null ? null : image.getProperty(RUN);
    return run instanceof FinishedRun ? Optional.of((FinishedRun) run) : Optional.empty();
  }
}
