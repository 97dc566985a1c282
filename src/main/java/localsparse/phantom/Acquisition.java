package localsparse.phantom;

import localsparse.BadInputException;

/**
 * How a scene is recorded. Immutable: each {@code with} method checks its value and returns a copy.
 * What is not set is left to the scene.
 */
public final class Acquisition {
  /** No bin of the brightest pixel then overflows 16 bits. */
  private static final int MOST_PHOTONS = 20_000;

  private Integer size;
  private Integer frames;
  private Double fwhm;
  private Double noise;
  private double photons = 100;
  private double background;
  private int angles;
  private long seed = 1;

  private Acquisition() {}

  /** The scene's own size and blur, 100 photons per pixel, no background, and seed 1. */
  public static Acquisition defaults() {
    return new Acquisition();
  }

  private Acquisition copy() {
    Acquisition copy = new Acquisition();
    copy.size = size;
    copy.frames = frames;
    copy.fwhm = fwhm;
    copy.noise = noise;
    copy.photons = photons;
    copy.background = background;
    copy.angles = angles;
    copy.seed = seed;
    return copy;
  }

  private static void require(String key, Number value, int least, int most) {
    if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new BadInputException(
          key + " must be from " + least + " to " + most + ", not " + value + ".");
    }
  }

  /** Sets the width and height in pixels. The scene is drawn to fill them. */
  public Acquisition withSize(int value) {
    require("size", value, 16, 4096);
    Acquisition copy = copy();
    copy.size = value;
    return copy;
  }

  /** Sets the number of frames, bins or bands. */
  public Acquisition withFrames(int value) {
    require("frames", value, 8, 4096);
    Acquisition copy = copy();
    copy.frames = value;
    return copy;
  }

  /** Sets the width of the Gaussian blur: mm in PET, and pixels otherwise. 0 is sharp. */
  public Acquisition withFwhm(double value) {
    require("fwhm", value, 0, 50);
    Acquisition copy = copy();
    copy.fwhm = value;
    return copy;
  }

  /** Sets the Gaussian noise of scenes that count no photons, as each of them defines it. */
  public Acquisition withNoise(double value) {
    require("noise", value, 0, 100);
    Acquisition copy = copy();
    copy.noise = value;
    return copy;
  }

  /** Sets the mean photons per pixel of the specimen, in scenes that count them. */
  public Acquisition withPhotons(double value) {
    require("photons", value, 1, MOST_PHOTONS);
    Acquisition copy = copy();
    copy.photons = value;
    return copy;
  }

  /** Sets the photons of flat background light in each pixel of a FLIM scene. */
  public Acquisition withBackground(double value) {
    require("background", value, 0, MOST_PHOTONS);
    Acquisition copy = copy();
    copy.background = value;
    return copy;
  }

  /** Sets the number of projections of a sinogram, in place of one for each pixel of its width. */
  public Acquisition withAngles(int value) {
    require("projections", value, 2, 4096);
    Acquisition copy = copy();
    copy.angles = value;
    return copy;
  }

  /** Sets the seed of the noise and of what is random in the scene. */
  public Acquisition withSeed(long value) {
    Acquisition copy = copy();
    copy.seed = value;
    return copy;
  }

  int size(int otherwise) {
    return size == null ? otherwise : size;
  }

  int frames(int otherwise) {
    return frames == null ? otherwise : frames;
  }

  double fwhm(double otherwise) {
    return fwhm == null ? otherwise : fwhm;
  }

  double noise(double otherwise) {
    return noise == null ? otherwise : noise;
  }

  int angles(int otherwise) {
    return angles == 0 ? otherwise : angles;
  }

  double photons() {
    return photons;
  }

  double background() {
    return background;
  }

  long seed() {
    return seed;
  }
}
