package localsparse.reconstruction.phasor;

/** The sums of a plane over squares of any size, from its summed-area table. */
final class SquareSums {
  private final int width;

  /** By y and x, the sum over the pixels above row y and left of column x. */
  private final double[][] table;

  SquareSums(float[] plane, int width) {
    this.width = width;
    table = new double[plane.length / width + 1][width + 1];
    for (int y = 1; y < table.length; y++) {
      addRow(plane, (y - 1) * width, table[y - 1], table[y]);
    }
  }

  private void addRow(float[] plane, int start, double[] above, double[] row) {
    double sum = 0;
    for (int x = 0; x < width; x++) {
      sum += plane[start + x];
      row[x + 1] = above[x + 1] + sum;
    }
  }

  /** Writes the sum over the square around each pixel, as far as that lies in the plane. */
  void write(int radius, float[] sums) {
    int height = table.length - 1;
    for (int y = 0; y < height; y++) {
      double[] top = table[Math.max(0, y - radius)];
      writeRow(top, table[Math.min(height, y + radius + 1)], radius, sums, y * width);
    }
  }

  private void writeRow(double[] top, double[] bottom, int radius, float[] sums, int start) {
    for (int x = 0; x < width; x++) {
      int left = Math.max(0, x - radius);
      int right = Math.min(width, x + radius + 1);
      sums[start + x] = (float) (bottom[right] - top[right] - (bottom[left] - top[left]));
    }
  }
}
