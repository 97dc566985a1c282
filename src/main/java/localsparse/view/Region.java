package localsparse.view;

/** Some pixels of a run's maps, with a name. */
public final class Region {
  private final String name;
  private final int[] pixels;

  /** The pixels are indices into the maps, along x first, each given once. */
  public Region(String name, int[] pixels) {
    this.name = name;
    this.pixels = pixels.clone();
  }

  /** The name for tables and charts. */
  public String name() {
    return name;
  }

  /** The indices of the pixels. */
  public int[] pixels() {
    return pixels.clone();
  }
}
