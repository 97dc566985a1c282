package localsparse.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.nio.file.Path;
import java.util.Collections;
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
    programs.install();
    Path cells = SmallStacks.save(SmallStacks.flim(), folder.resolve("cells.tif"));
    Path map = folder.resolve("lifetime.tif");
    Programs.Exit exit = programs.fiji(SciJavaScript.class, cells.toString(), map.toString());
    assertTrue(
        exit.output().replaceAll("\\s", "").contains("\"given\":{\"period\":12.5}"), exit.output());
    assertEquals(3, Programs.pixels(map)[215], 0.15);
  }
}
