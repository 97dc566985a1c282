package localsparse.command;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;

/** Runs commands as a script does. */
final class Runs {
  private Runs() {}

  /** Sets the keys, each written as key=value, and runs. */
  static <C extends ReconstructionCommand> C run(C command, ImagePlus image, String... keys) {
    for (String key : keys) {
      String[] pair = key.split("=", 2);
      command.option(pair[0]).orElseThrow().set(pair[1]);
    }
    command.setImage(image);
    command.run();
    return command;
  }

  static JsonObject settings(LocalSparseCommand command) {
    return JsonParser.parseString(command.record).getAsJsonObject().getAsJsonObject("settings");
  }

  static float[] pixels(LocalSparseCommand command, String name) {
    return (float[]) command.images.get(name).getStack().getPixels(1);
  }
}
