package localsparse.imagej.display;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Point;
import java.util.List;
import localsparse.BadInputException;
import localsparse.view.FinishedRun;
import localsparse.view.Region;
import localsparse.view.ResultImages;
import localsparse.view.Runs;
import org.junit.jupiter.api.Test;

class SelectionsTest {
  private final FinishedRun volume = Runs.counting(4, 3, 2);

  private Selections on(String name, int slice) {
    ImagePlus image = ResultImages.create(volume, name);
    image.setSlice(image.getStackIndex(1, slice, 1));
    return new Selections(volume, image);
  }

  private static Roi stored(String name, int slice, int group) {
    Roi roi = new Roi(0, 0, 2, 1);
    roi.setName(name);
    roi.setPosition(slice);
    roi.setGroup(group);
    return roi;
  }

  @Test
  void aSelectionIsCutToTheImageAndLiesOnTheSliceInView() {
    Region region = on("coefficients", 2).drawn(new Roi(2, -1, 9, 3));
    assertArrayEquals(new int[] {14, 15, 18, 19}, region.pixels());
    assertEquals("selection, slice 2", region.name());
    assertArrayEquals(new int[] {21}, on("labels", 2).pixel(new Point(1, 2)).pixels());
  }

  @Test
  void eachPointStaysOnTheSliceWhereItWasSet() {
    ImagePlus image = ResultImages.create(volume, "labels");
    image.setSlice(1);
    PointRoi points = new PointRoi();
    points.addPoint(image, 1, 0);
    image.setSlice(2);
    points.addPoint(image, 2, 0);
    assertArrayEquals(new int[] {1, 14}, new Selections(volume, image).drawn(points).pixels());
  }

  @Test
  void storedRoisKeepTheirSlicesAndGroupsMakeVolumes() {
    List<Region> regions =
        on("labels", 2).stored(List.of(stored("a", 1, 7), stored("b", 2, 7), stored("c", 0, 0)));
    assertEquals(
        List.of("a, slice 1", "b, slice 2", "c, slice 2", "group 7"),
        regions.stream().map(Region::name).toList());
    assertArrayEquals(new int[] {0, 1, 12, 13}, regions.get(3).pixels());
  }

  @Test
  void theTimeBinOnWhichARoiWasDrawnDoesNotMatterInAPlane() {
    FinishedRun plane = Runs.counting(4, 3, 1);
    Selections selections = new Selections(plane, ResultImages.create(plane, "labels"));
    assertArrayEquals(
        new int[] {0, 1}, selections.stored(List.of(stored("a", 40, 0))).get(0).pixels());
  }

  @Test
  void aRoiBeyondTheLastSliceAndACroppedImageAreRefused() {
    assertThrows(BadInputException.class, () -> on("labels", 1).stored(List.of(stored("a", 3, 0))));
    ImagePlus cropped = ResultImages.create(volume, "labels");
    cropped.setStack(cropped.getStack().crop(1, 0, 0, 3, 3, 2));
    assertThrows(BadInputException.class, () -> new Selections(volume, cropped).pixel(new Point()));
  }
}
