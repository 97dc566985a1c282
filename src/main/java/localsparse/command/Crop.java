package localsparse.command;

import ij.gui.Roi;
import java.awt.Rectangle;
import localsparse.Progress;
import localsparse.operator.Grid;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Survey;

/** A rectangle of a stack, through all its slices: what a preview reconstructs. */
final class Crop implements Frames {
  private static final int DEFAULT_SIDE = 96;

  private final Frames whole;
  private final Rectangle box;

  private Crop(Frames whole, Rectangle box) {
    this.whole = whole;
    this.box = box;
  }

  /** The survey of the selection's bounds, or of the centre if the selection is null or outside. */
  static Survey of(Survey survey, Roi selection, Progress progress) {
    Grid grid = survey.frames().grid();
    Rectangle image = new Rectangle(grid.width(), grid.height());
    Rectangle box =
        selection != null && selection.isArea() && selection.getBounds().intersects(image)
            ? selection.getBounds()
            : new Rectangle(
                (image.width - DEFAULT_SIDE) / 2,
                (image.height - DEFAULT_SIDE) / 2,
                DEFAULT_SIDE,
                DEFAULT_SIDE);
    Crop crop = new Crop(survey.frames(), box.intersection(image));
    boolean[] usable = new boolean[grid.size()];
    for (int pixel : survey.usablePixels()) {
      usable[pixel] = true;
    }
    boolean[] mask = new boolean[crop.grid().size()];
    crop.cut(usable, mask);
    return Survey.of(crop, mask, Settings.defaults().threads(), progress);
  }

  private <T> void cut(T wholeArray, T cropArray) {
    Grid grid = whole.grid();
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < box.height; y++) {
        int from = z * grid.stride(2) + (box.y + y) * grid.width() + box.x;
        System.arraycopy(wholeArray, from, cropArray, (z * box.height + y) * box.width, box.width);
      }
    }
  }

  @Override
  public Grid grid() {
    return whole.grid().withSize(box.width, box.height, whole.grid().depth());
  }

  @Override
  public int count() {
    return whole.count();
  }

  @Override
  public void read(int frame, float[] pixels) {
    float[] all = new float[whole.grid().size()];
    whole.read(frame, all);
    cut(all, pixels);
  }

  @Override
  public double saturation() {
    return whole.saturation();
  }
}
