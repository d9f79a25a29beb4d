package org.treezag.job.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which files are the tables. A file that is not listed here is never read.
 *
 * @param edition counts the times that the tables were written, or is 0 if there is no stored index
 *     and this one was worked out from the files
 * @param run the run whose last commit the tables show
 * @param sweep the fingerprint of its cells
 * @param settled false if another run would try some of its chains again
 */
public record TableIndex(
    long edition, String run, String sweep, boolean settled, List<Part> parts) {
  static final String PREFIX = "table-index-";

  static Optional<TableIndex> latest(Storage storage) throws IOException {
    return files(storage)
        .latest(
            (number, in) ->
                new TableIndex(
                    number, in.getText(), in.getText(), in.getBoolean(), in.getList(Part::read)));
  }

  /** A number above those of all the indexes begun so far. */
  static long nextEdition(Storage storage) throws IOException {
    return files(storage).numbers().stream().reduce(0L, Math::max) + 1;
  }

  /** Puts this index in the place of the earlier ones. */
  void save(Storage storage) throws IOException {
    NumberedFiles files = files(storage);
    files.write(
        edition,
        out -> {
          out.putText(run);
          out.putText(sweep);
          out.putBoolean(settled);
          out.putList(parts, Part::write);
        });
    storage.deleteAll(
        files.numbers().stream().filter(number -> number != edition).map(files::path).toList());
  }

  /** A table's parts, in order. A table that is newer than the folder has none. */
  public List<Part> parts(Table table) {
    return parts.stream().filter(part -> part.table().equals(table.key())).toList();
  }

  /** The files that another reader would take for parts of a table, and that are not. */
  List<String> strays(Storage storage, Table table) throws IOException {
    Set<String> listed = parts(table).stream().map(Part::name).collect(Collectors.toSet());
    List<String> strays = new ArrayList<>(storage.list(table.key()));
    strays.removeIf(name -> listed.contains(name) || name.startsWith(".") || name.startsWith("_"));
    return strays;
  }

  private static NumberedFiles files(Storage storage) {
    return new NumberedFiles(storage, "", PREFIX);
  }
}
