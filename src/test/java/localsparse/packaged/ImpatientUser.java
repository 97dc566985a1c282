package localsparse.packaged;

import ij.IJ;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Runs a macro file, and presses Esc once its run has begun. Arguments: macro, output folder. */
final class ImpatientUser {
  private ImpatientUser() {}

  public static void main(String[] args) {
    Runnable look =
        () -> {
          if (new File(args[1]).exists()) {
            IJ.setKeyDown(KeyEvent.VK_ESCAPE);
          }
        };
    Executors.newSingleThreadScheduledExecutor()
        .scheduleAtFixedRate(look, 0, 50, TimeUnit.MILLISECONDS);
    HeadlessImageJ.main(new String[] {"-port0", "-batch", args[0]});
  }
}
