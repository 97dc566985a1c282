package localsparse.imagej;

import ij.IJ;
import ij.ImagePlus;
import localsparse.command.Host;
import localsparse.imagej.display.ResultWindows;
import localsparse.view.FinishedRun;

/** Follows a run in ImageJ's status bar and Log, stops it on Esc, and opens its results. */
final class ImageJHost implements Host, AutoCloseable {
  @Override
  public void update(String stage, double fraction) {
    IJ.showStatus("LocalSparse: " + stage + " (Esc to stop)");
    IJ.showProgress(Math.min(fraction, 0.999));
  }

  @Override
  public void log(String line) {
    IJ.log(line);
  }

  @Override
  public void warn(String sentence) {
    IJ.log("Warning: " + sentence);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void show(FinishedRun run) {
    ResultWindows.show(run);
  }

  @Override
  public void show(String name, ImagePlus image) {
    image.show();
  }

  @Override
  public void close() {
    IJ.showProgress(1.0);
    IJ.showStatus("");
  }
}
