package localsparse.imagej;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * What {@code plugins.config} names. It refers to nothing but ImageJ, so that it still loads, and
 * can say so, when the other libraries are missing.
 */
public final class MenuBridge implements PlugIn {
  private static final String[] LIBRARY_CLASSES = {
    "org.scijava.command.Command", "net.imglib2.view.Views"
  };

  @Override
  public void run(String subcommand) {
    if (IJ.versionLessThan("1.54")) {
      return;
    }
    try {
      for (String name : LIBRARY_CLASSES) {
        Class.forName(name, false, MenuBridge.class.getClassLoader());
      }
    } catch (ClassNotFoundException | NoClassDefFoundError missing) {
      IJ.error(
          "LocalSparse",
          "LocalSparse needs scijava-common, parsington and imglib2, which Fiji has and\n"
              + "plain ImageJ lacks. Unpack localsparse-imagej.zip in the ImageJ folder,\n"
              + "so that they lie in plugins/jars, and restart ImageJ.");
      return;
    }
    MenuRun.run(subcommand);
  }
}
