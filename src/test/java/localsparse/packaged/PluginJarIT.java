package localsparse.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.DataInputStream;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import localsparse.command.SmallStacks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarIT {
  private static final int JAVA_8 = 52;

  @Test
  void everyClassIsOursOrRelocatedAndLoadsOnJava8() throws Exception {
    try (ZipFile jar = new ZipFile("target/LocalSparse_.jar")) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertTrue(entry.getName().startsWith("localsparse/"), entry.getName());
          try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
            assertTrue((in.readLong() & 0xffff) <= JAVA_8, entry.getName());
          }
        }
      }
    }
  }

  @Test
  void commandServiceRunsACommandAndLeavesUnsetKeysUnset(@TempDir Path folder) throws Exception {
    Programs programs = new Programs(folder);
    Path plugins = programs.install();
    Path cells = SmallStacks.save(SmallStacks.flim(), folder.resolve("cells.tif"));
    Path map = folder.resolve("lifetime.tif");
    String classPath =
        String.join(
            File.pathSeparator,
            Programs.origin(SciJavaScript.class),
            Programs.origin(IJ.class),
            plugins + "/*",
            plugins + "/jars/*");
    Programs.Exit exit =
        programs.finish(
            programs.start(
                List.of(
                    "-Djava.awt.headless=true",
                    "-cp",
                    classPath,
                    SciJavaScript.class.getName(),
                    cells.toString(),
                    map.toString())));
    assertTrue(
        exit.output().replaceAll("\\s", "").contains("\"given\":{\"period\":12.5}"), exit.output());
    assertEquals(3, Programs.pixels(map)[215], 0.15);
  }
}
