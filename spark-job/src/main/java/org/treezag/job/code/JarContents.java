package org.treezag.job.code;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Location;

/** Reads a jar into memory, to travel with the plan. */
final class JarContents {
  private static final int LIMIT_MIB = 128;

  private JarContents() {}

  /** The files by their paths, without the build's own notes, which change at every build. */
  static SortedMap<String, byte[]> read(Location jar) {
    SortedMap<String, byte[]> files = new TreeMap<>();
    int room = LIMIT_MIB << 20;
    try (ZipInputStream in = new ZipInputStream(jar.open(0))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] bytes = in.readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0) {
          throw new BadInputException(jar + ": it holds more than " + LIMIT_MIB + " MiB");
        }
        if (!entry.isDirectory() && !entry.getName().matches("META-INF/(MANIFEST.MF|maven/.*)")) {
          files.put(entry.getName(), bytes);
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(jar + ": the jar is damaged: " + e.getMessage(), e);
    }
    if (files.isEmpty()) {
      throw new BadInputException(jar + ": this is not a jar, or is an empty one");
    }
    return files;
  }
}
