package org.treezag.job.store;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import org.treezag.data.BadInputException;

/** A folder of results, as its readers see it. {@link ClaimedFolder} writes one. */
public final class ResultFolder {
  static final String MARKER = "treezag.json";
  static final String FINISHED = ".finished";
  static final String REPORT = "report.html";
  private static final String INFER_SWEEP = "infer.conf";
  private static final int FORMAT = 1;

  private final Storage storage;

  private ResultFolder(Storage storage) {
    this.storage = storage;
  }

  /** Opens the results at a path or Hadoop URI, refusing anything else. */
  public static ResultFolder open(String location) throws IOException {
    Storage storage = Storage.at(location);
    if (!storage.exists("")) {
      throw new BadInputException(location + ": no such folder");
    }
    if (storage.isFile("") || !isMarked(storage)) {
      throw new BadInputException(location + " is not a result folder: it has no " + MARKER);
    }
    return new ResultFolder(storage);
  }

  /** Opens results for writing, or starts them in a folder that is new or empty. */
  public static ResultFolder openOrCreate(String location) throws IOException {
    Storage storage = Storage.at(location);
    if (storage.isFile("")) {
      throw new BadInputException(location + " is a file, and results need a folder");
    }
    if (!isMarked(storage)) {
      for (String name : storage.list("")) {
        if (!name.equals(MARKER)) {
          throw new BadInputException(
              location
                  + " holds files that are not treezag's results, such as "
                  + name
                  + ". Choose a new or empty folder.");
        }
      }
      storage.writeText(
          MARKER, "{\"format\": " + FORMAT + ", \"version\": \"" + Version.number() + "\"}\n");
    }
    return new ResultFolder(storage);
  }

  public Storage storage() {
    return storage;
  }

  /** Whether the Parquet tables are whole, and belong to the sweep that was last run. */
  public boolean isFinished() throws IOException {
    return storage.exists(FINISHED);
  }

  /** The URI of a finished table's folder. */
  public String tableUri(Table table) throws IOException {
    if (TableFiles.parts(storage, table).isEmpty()) {
      throw new BadInputException(
          storage.describe(table.key())
              + " is missing. Repeat the run that made the folder to write it again.");
    }
    return storage.path(table.key()).toString();
  }

  /** The last commit, of a run that may still be going. */
  public Ledger ledger() throws IOException {
    return Journal.read(storage);
  }

  /** Writes the report, and returns where it is. */
  public String writeReport(String html) throws IOException {
    storage.writeText(REPORT, html);
    return storage.describe(REPORT);
  }

  /** Writes the sweep that repeats a run of {@code infer}, and returns where it is. */
  public String writeInferSweep(String sweep) throws IOException {
    storage.writeText(INFER_SWEEP, sweep);
    return storage.describe(INFER_SWEEP);
  }

  /** Puts a file where every machine of a cluster can read it, and returns its URI. */
  public String stage(java.nio.file.Path file, String name) throws IOException {
    String staged = "submitted/" + name;
    try (OutputStream out = storage.create(staged)) {
      Files.copy(file, out);
    }
    return storage.path(staged).toUri().toString();
  }

  private static boolean isMarked(Storage storage) throws IOException {
    // A crash can leave the marker empty, but only before anything else is written.
    Optional<String> text = storage.readText(MARKER).filter(content -> !content.isEmpty());
    if (text.isEmpty()) {
      return false;
    }
    try {
      Config marker = ConfigFactory.parseString(text.get());
      int format = marker.getInt("format");
      if (format > FORMAT) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "%s was written by a newer treezag, in format %d. This one (%s) reads up to format"
                    + " %d: upgrade it to use the folder.",
                storage,
                format,
                Version.number(),
                FORMAT));
      }
      return true;
    } catch (ConfigException e) {
      throw new BadInputException(storage.describe(MARKER) + " does not give a format number", e);
    }
  }
}
