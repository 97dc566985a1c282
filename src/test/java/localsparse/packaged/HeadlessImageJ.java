package localsparse.packaged;

import net.imagej.patcher.LegacyInjector;

/** ImageJ with the patches by which Fiji runs it without a display. */
final class HeadlessImageJ {
  private HeadlessImageJ() {}

  public static void main(String[] args) {
    LegacyInjector.preinit();
    ij.ImageJ.main(args);
  }
}
