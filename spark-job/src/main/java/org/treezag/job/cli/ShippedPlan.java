package org.treezag.job.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import org.treezag.data.BadInputException;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.Plan;

/**
 * A plan inside a copy of the application jar. In cluster mode the driver cannot see the
 * submitter's sweep and data files, and the jar is the one thing every cluster manager delivers.
 * Java serialization is safe here because the reader's classes travel in the same file.
 *
 * @param jar the name of that copy
 */
record ShippedPlan(Plan plan, String jar) implements Serializable {
  private static final String ENTRY = "/shipped-plan.ser";

  /** Puts such a jar in the result folder, which the whole cluster reads, and returns its URI. */
  static String stage(Plan plan, String out) throws IOException {
    if (!out.contains(":/") && !out.startsWith("/")) {
      throw new BadInputException(
          out + ": in cluster mode --out must be a URI or an absolute path");
    }
    ResultFolder folder = ResultFolder.openOrCreate(out);
    String name = "treezag-" + UUID.randomUUID() + ".jar";
    Path jar = Files.createTempFile("treezag", ".jar");
    try {
      String own = ShippedPlan.class.getProtectionDomain().getCodeSource().getLocation().toString();
      Files.copy(Path.of(URI.create(own)), jar, StandardCopyOption.REPLACE_EXISTING);
      try (FileSystem entries = FileSystems.newFileSystem(jar);
          ObjectOutputStream entry =
              new ObjectOutputStream(Files.newOutputStream(entries.getPath(ENTRY)))) {
        entry.writeObject(new ShippedPlan(plan, name));
      }
      return folder.stage(jar, name);
    } finally {
      Files.delete(jar);
    }
  }

  /** The plan in the running jar, if it has one. */
  static Optional<ShippedPlan> read() throws IOException {
    try (InputStream entry = ShippedPlan.class.getResourceAsStream(ENTRY)) {
      return entry == null
          ? Optional.empty()
          : Optional.of((ShippedPlan) new ObjectInputStream(entry).readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("the submitted jar lacks a class of its own plan", e);
    }
  }
}
