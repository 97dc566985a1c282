package localsparse.reconstruction;

import java.io.Serializable;
import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.operator.Grid;

/** The compressed data of the whole image or of a part, in units of the typical noise. */
final class Patch implements Serializable {
  private static final long serialVersionUID = 1L;

  final Grid grid;

  /** By channel and pixel. */
  final float[][] channels;

  /** By frame and pixel, weighted by γ; empty unless the published solver is to read them. */
  final float[][] frames;

  /** ω, the inverse variance of each pixel; 0 where there are no data. */
  final float[] weights;

  /**
   * A number for each pixel of the image, odd outside the mask. Nothing is smoothed across regions.
   */
  final byte[] regions;

  /** Whether the stack that this was taken from has pixels that are masked or unusable. */
  final boolean hasGaps;

  Patch(
      Grid grid,
      float[][] channels,
      float[][] frames,
      float[] weights,
      byte[] regions,
      boolean hasGaps) {
    this.grid = grid;
    this.channels = channels;
    this.frames = frames;
    this.weights = weights;
    this.regions = regions;
    this.hasGaps = hasGaps;
  }

  /** Other data on the same pixels, for the fast solver. */
  Patch withChannels(float[][] other) {
    return new Patch(grid, other, new float[0][], weights, regions, hasGaps);
  }

  boolean isInMask(int pixel) {
    return regions[pixel] % 2 == 0;
  }

  /** 1 where there are data, else 0. */
  float[] observed() {
    float[] observed = new float[weights.length];
    for (int i = 0; i < observed.length; i++) {
      observed[i] = weights[i] > 0 ? 1 : 0;
    }
    return observed;
  }

  Patch cut(Window window) {
    if (window.isWhole()) {
      return this;
    }
    int[] pixels = window.dataPixels();
    int[] imagePixels = window.imagePixels();
    byte[] parts = new byte[imagePixels.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = regions[imagePixels[i]];
    }
    return new Patch(
        window.dataGrid(),
        gather(channels, pixels),
        gather(frames, pixels),
        Floats.gather(weights, pixels),
        parts,
        hasGaps);
  }

  static float[][] gather(float[][] planes, int[] pixels) {
    return Arrays.stream(planes).map(plane -> Floats.gather(plane, pixels)).toArray(float[][]::new);
  }

  /** Copies the channels of one pixel. */
  static double[] curve(float[][] channels, int pixel, double[] into) {
    for (int c = 0; c < into.length; c++) {
      into[c] = channels[c][pixel];
    }
    return into;
  }
}
