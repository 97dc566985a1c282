package localsparse.reconstruction.prepare;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.reconstruction.survey.FramePass;

/** A pass that projects the weighted curve of every pixel, less a known offset, on directions. */
public class Projection extends FramePass {
  /** By direction and pixel. */
  public final float[][] channels;

  /** By direction and frame, with the factors. */
  private final float[][] directions;

  private final double[] offset;

  /** Frame t is multiplied by {@code factors[t]} first. */
  public Projection(double[][] directions, double[] factors, double[] offset, int pixels) {
    this.directions = weighted(directions, factors);
    this.offset = offset;
    channels = new float[directions.length][pixels];
  }

  @Override
  protected void onFrame(int frame, float[] pixels, Scratch scratch) {

    float shift = (float) offset[frame];
    for (int i = 0; shift != 0 && i < pixels.length; i++) {
      pixels[i] -= shift;
    }
  }

  @Override
  protected void onChunk(float[][] batch, int first, int count, int from, int to) {
    Floats.addMix(columns(directions, first, count), batch, channels, from, to);
  }

  /** Directions that apply to frames as they are. */
  static float[][] weighted(double[][] directions, double[] factors) {
    return Floats.of(
        Arrays.stream(directions)
            .map(direction -> Doubles.product(direction, factors))
            .toArray(double[][]::new));
  }

  /** Some adjacent columns of a matrix. */
  static float[][] columns(float[][] matrix, int first, int count) {
    float[][] part = new float[matrix.length][];
    for (int row = 0; row < part.length; row++) {
      part[row] = Arrays.copyOfRange(matrix[row], first, first + count);
    }
    return part;
  }
}
