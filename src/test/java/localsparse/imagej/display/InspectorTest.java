package localsparse.imagej.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.MouseEvent;
import java.lang.ref.WeakReference;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import localsparse.view.FinishedRun;
import localsparse.view.Runs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real windows; skipped without a display. */
class InspectorTest {
  @BeforeEach
  void needADisplay() {
    assumeFalse(GraphicsEnvironment.isHeadless());
  }

  @AfterEach
  void closeWindows() throws Exception {
    if (!GraphicsEnvironment.isHeadless()) {
      onEventThread(WindowManager::closeAllWindows);
    }
  }

  private static <T> T onEventThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    EventQueue.invokeLater(task);
    return task.get();
  }

  private static void await(Supplier<String> what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !onEventThread(condition); tries++) {
      assertTrue(tries < 600, what);
      Thread.sleep(50);
    }
  }

  private static void awaitCaption(Inspector inspector, String text) throws Exception {
    await(() -> text + " in: " + inspector.caption(), () -> inspector.caption().contains(text));
  }

  private static void click(ImagePlus image, int x, int y) {
    ImageCanvas canvas = image.getCanvas();
    EventQueue.invokeLater(
        () ->
            canvas.dispatchEvent(
                new MouseEvent(
                    canvas,
                    MouseEvent.MOUSE_RELEASED,
                    0,
                    0,
                    canvas.screenXD(x + 0.5),
                    canvas.screenYD(y + 0.5),
                    1,
                    false)));
  }

  @Test
  void theInspectorFollowsClicksSlicesAndSelections() throws Exception {
    ResultWindows.show(Runs.counting(6, 5, 2));
    ImagePlus labels = WindowManager.getImage("cells-labels");
    Inspector inspector = onEventThread(() -> Inspector.open(labels));
    awaitCaption(inspector, "whole image: mean of 60 pixels");
    click(labels, 2, 1);
    awaitCaption(inspector, "x=2, y=1, slice 2\namplitude 39 counts");
    labels.setSlice(1);
    awaitCaption(inspector, "x=2, y=1, slice 1\namplitude 9 counts");
    WindowManager.getImage("cells-amplitude").setRoi(0, 0, 3, 1);
    awaitCaption(inspector, "mean of 3 pixels\nmedian amplitude 32 counts");
  }

  @Test
  void windowsOfAnOddSizeShowEveryRowAndColumn() throws Exception {
    ResultWindows.show(Runs.counting(131, 133, 1));
    new Robot().waitForIdle();
    for (int id : WindowManager.getIDList()) {
      assertEquals(
          new Rectangle(131, 133),
          onEventThread(WindowManager.getImage(id).getCanvas()::getSrcRect));
    }
  }

  @Test
  void closingItsWindowsFreesARunWhileTheInspectorStaysOpen() throws Exception {
    WeakReference<Object> result = showAndInspect();
    for (String title : WindowManager.getImageTitles()) {
      if (title.startsWith("cells")) {
        WindowManager.getImage(title).close();
      }
    }
    await(
        () -> "the result is collected",
        () -> {
          System.gc();
          return result.get() == null;
        });
  }

  private static WeakReference<Object> showAndInspect() throws Exception {
    FinishedRun run = Runs.ofDecays();
    ResultWindows.show(run);
    ImagePlus lifetime = WindowManager.getImage("cells-lifetime");
    Inspector inspector = onEventThread(() -> Inspector.open(lifetime));
    click(lifetime, 20, 3);
    awaitCaption(inspector, "lifetime 4 ns");
    return new WeakReference<>(run.result());
  }

  @Test
  void statisticsReadTheRoiManagerAndLeaveItAsItWas() {
    ResultWindows.show(Runs.ofDyes(Runs.eightPixels()));
    RoiManager manager = RoiManager.getRoiManager();
    Roi top = new Roi(0, 0, 4, 1);
    top.setName("top");
    manager.addRoi(top);
    ResultCommands.execute("statistics", WindowManager.getImage("cells-labels"), "table=rois");
    ResultsTable table = ResultsTable.getResultsTable("cells-rois_table");
    assertEquals("top", table.getStringValue("name", 0));
    assertEquals(4, table.getValue("mean", 0), 1e-3);
    assertEquals(1, manager.getCount());
    assertEquals(top.getBounds(), manager.getRoi(0).getBounds());
    assertEquals(-1, manager.getSelectedIndex());
    manager.close();
  }
}
