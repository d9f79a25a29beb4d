package org.treezag.job.store;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;

/** A folder of results, as its readers see it. {@link ClaimedFolder} writes one. */
public final class ResultFolder {
  static final String MARKER = "treezag.json";
  static final String FINISHED = ".finished";
  static final String SWEEP = "sweep.conf";
  static final String REPORT = "report.html";
  static final String SUBMITTED = "submitted";
  private static final String INFER_SWEEP = "infer.conf";
  private static final int FORMAT = 2;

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
      mark(storage);
    }
    return new ResultFolder(storage);
  }

  /** Declares this version's format, which keeps out the versions that cannot read it. */
  static void mark(Storage storage) throws IOException {
    String marker = "{\"format\": " + FORMAT + ", \"version\": \"" + Version.number() + "\"}\n";
    if (!storage.readText(MARKER).equals(Optional.of(marker))) {
      storage.writeText(MARKER, marker);
    }
  }

  public Storage storage() {
    return storage;
  }

  /** The tables, unless the checkpoints hold a later run than they show. */
  public Optional<TableIndex> finishedTables() throws IOException {
    Optional<String> lastRun = lastRun();
    Optional<TableIndex> index = TableIndex.latest(storage);
    if (index.isPresent()) {
      return index.filter(tables -> lastRun.orElse(tables.run()).equals(tables.run()));
    }
    Optional<String> finished = storage.readText(FINISHED);
    if (finished.isEmpty() && lastRun.isPresent()) {
      return Optional.empty();
    }
    List<Part> parts = UnindexedParts.of(storage);
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(new TableIndex(0, "", finished.orElse(""), true, parts));
  }

  /** What a reader of some tables should know, though their rows are right. */
  public List<String> remarks(TableIndex index, Set<Table> tables) throws IOException {
    List<String> remarks = new ArrayList<>();
    if (hasLostItsIndex(index)) {
      remarks.add(
          storage.describe(TableIndex.PREFIX + "*")
              + " is missing or damaged, so the tables are read as they are found. Repeat the run"
              + " that made the folder to write it again.");
    }
    for (Table table : tables) {
      List<String> strays = index.strays(storage, table);
      if (!strays.isEmpty()) {
        remarks.add(
            storage.describe(table.key() + "/" + strays.get(0))
                + (strays.size() > 1 ? ", like " + Plural.of(strays.size() - 1, "other") + "," : "")
                + " is not part of the table, and is ignored. Delete it, or other programs may"
                + " count its rows.");
      }
    }
    return remarks;
  }

  public String uri(Part part) {
    return storage.path(part.path()).toString();
  }

  boolean hasLostItsIndex(TableIndex index) throws IOException {
    return index.edition() == 0 && format(storage).orElse(FORMAT) > 1;
  }

  boolean hasCheckpoints() throws IOException {
    return lastRun().isPresent();
  }

  private Optional<String> lastRun() throws IOException {
    try {
      return Manifest.latest(storage).map(Manifest::run);
    } catch (DamagedFolderException e) {
      return Optional.empty(); // The tables do not need it, and whatever does will report it.
    }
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
    SweepHistory.replace(storage, INFER_SWEEP, sweep);
    return storage.describe(INFER_SWEEP);
  }

  /** The sweep that {@code infer} saved at a location, which need not exist. */
  public static Optional<String> inferSweepAt(String location) throws IOException {
    Storage storage = Storage.at(location);
    return storage.isFile("") ? Optional.empty() : storage.readText(INFER_SWEEP);
  }

  /** The resolved sweep at a location, if that is a folder of format 1. */
  public static Optional<String> firstFormatSweepAt(String location) throws IOException {
    Storage storage = Storage.at(location);
    return storage.isFile("") || format(storage).orElse(FORMAT) != 1
        ? Optional.empty()
        : storage.readText(SWEEP);
  }

  /** Puts a file where every machine of a cluster can read it, and returns its URI. */
  public String stage(java.nio.file.Path file, String name) throws IOException {
    String staged = SUBMITTED + "/" + name;
    try (OutputStream out = storage.create(staged)) {
      Files.copy(file, out);
    }
    return storage.path(staged).toUri().toString();
  }

  /** A folder whose marker is lost or damaged is still known by its own files. */
  private static boolean isMarked(Storage storage) throws IOException {
    OptionalInt format = format(storage);
    if (format.orElse(FORMAT) > FORMAT) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s says that a newer treezag wrote the folder, in format %d. This one (%s) reads up"
                  + " to format %d: upgrade it to use the folder.",
              storage.describe(MARKER),
              format.getAsInt(),
              Version.number(),
              FORMAT));
    }
    if (format.isPresent()
        || TableIndex.nextEdition(storage) > 1
        || (!storage.isFile(Journal.FOLDER)
            && storage.list(Journal.FOLDER).stream().anyMatch(Manifest::isName))) {
      return true;
    }
    // A crash can leave the marker empty before anything else is written.
    if (!storage.readText(MARKER).orElse("").isEmpty()) {
      throw new BadInputException(storage.describe(MARKER) + " does not give a format number");
    }
    return false;
  }

  private static OptionalInt format(Storage storage) throws IOException {
    try {
      String marker = storage.readText(MARKER).orElse("");
      return OptionalInt.of(ConfigFactory.parseString(marker).getInt("format"));
    } catch (ConfigException e) {
      return OptionalInt.empty();
    }
  }
}
