package localsparse.packaged;

import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.ClassPool;
import net.imagej.patcher.LegacyInjector;

/** Starts the packaged product in processes of its own, all within one scratch folder. */
final class Programs {
  static final Path CLI_JAR = Path.of("target", "localsparse-cli.jar").toAbsolutePath();
  static final List<String> GERMAN = List.of("-Duser.language=de", "-Duser.country=DE");

  /** How a process ended, and all that it printed. */
  record Exit(int code, String output) {}

  private final Path folder;

  Programs(Path folder) {
    this.folder = folder;
  }

  /** Unpacks the zip for plain ImageJ, and returns the plugins folder. */
  Path install() throws IOException {
    try (ZipFile zip = new ZipFile("target/localsparse-imagej.zip")) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve("ImageJ").resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
        }
      }
    }
    return folder.resolve("ImageJ/plugins");
  }

  /** Runs a macro as headless Fiji does. */
  Exit macro(String code) throws Exception {
    Path file = Files.writeString(folder.resolve("test.ijm"), code);
    return fiji(HeadlessImageJ.class, "-port0", "-batch", file.toString());
  }

  /** Runs a main class without a display, and with the installed jars on the class path. */
  Exit fiji(Class<?> main, String... args) throws Exception {
    String plugins = folder.resolve("ImageJ/plugins").toString();
    return imageJ(
        List.of("-Djava.awt.headless=true", "--add-opens=java.base/java.lang=ALL-UNNAMED"),
        List.of(
            origin(LegacyInjector.class),
            origin(ClassPool.class),
            plugins + "/*",
            plugins + "/jars/*"),
        main,
        args);
  }

  /** Runs a main class that sees only ImageJ, which must load the plugins itself. */
  Exit plainImageJ(Class<?> main, String... args) throws Exception {
    return imageJ(List.of(), List.of(), main, args);
  }

  private Exit imageJ(List<String> options, List<String> jars, Class<?> main, String... args)
      throws Exception {
    List<String> classPath = new ArrayList<>(List.of(origin(main), origin(IJ.class)));
    classPath.addAll(jars);
    List<String> line = new ArrayList<>(GERMAN);
    line.addAll(options);
    line.add("-Dplugins.dir=" + folder.resolve("ImageJ"));
    line.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
    line.addAll(List.of(args));
    return finish(start(line));
  }

  private static String origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  Process start(List<String> javaArguments) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(
        List.of("-Duser.home=" + folder, "-Djava.io.tmpdir=" + folder, "-Dfile.encoding=UTF-8"));
    line.addAll(javaArguments);
    return new ProcessBuilder(line)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output.txt").toFile())
        .start();
  }

  /** Waits for the end. The limit only keeps a hung process from hanging the build. */
  Exit finish(Process process) throws IOException, InterruptedException {
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      fail("Hung after: " + output());
    }
    return new Exit(process.exitValue(), output());
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("output.txt")), StandardCharsets.UTF_8);
  }

  static float[] pixels(Path tiff) {
    return (float[]) IJ.openImage(tiff.toString()).getProcessor().getPixels();
  }
}
