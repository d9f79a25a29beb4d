package org.treezag.job.store;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One commit: the sweep's cells, and every chain's record. */
record Manifest(long sequence, Block cells, List<ChainRecord> chains) {
  static final String PREFIX = "manifest-";

  static String name(long sequence) {
    return NumberedFiles.name(PREFIX, sequence);
  }

  static boolean isName(String file) {
    return file.matches(PREFIX + "[0-9]{12}");
  }

  /** The newest whole manifest. A crash while committing leaves a torn one above it. */
  static Optional<Manifest> latest(Storage storage) throws IOException {
    NumberedFiles files = files(storage);
    List<Long> numbers = files.numbers();
    Optional<Manifest> latest =
        files.latest(
            (number, in) -> new Manifest(number, Block.read(in), in.getList(ChainRecord::read)));
    if (latest.isEmpty() && !numbers.isEmpty() && !numbers.equals(List.of(1L))) {
      throw new DamagedFolderException(
          storage.describe(files.path(numbers.get(numbers.size() - 1)))
              + " is damaged, and there is no earlier manifest to fall back on",
          "Restore it from a copy, or delete "
              + storage.describe(Journal.FOLDER)
              + " and repeat the run, whose chains then start again.");
    }
    return latest;
  }

  void save(Storage storage) throws IOException {
    files(storage)
        .write(
            sequence,
            out -> {
              cells.write(out);
              out.putList(chains, ChainRecord::write);
            });
  }

  /** Names the run that made this commit, since each run stores the cells afresh. */
  String run() {
    return cells.segment();
  }

  Set<String> segments() {
    Set<String> segments = new HashSet<>(List.of(cells.segment()));
    chains.stream().flatMap(ChainRecord::blocks).forEach(block -> segments.add(block.segment()));
    return segments;
  }

  private static NumberedFiles files(Storage storage) {
    return new NumberedFiles(storage, Journal.FOLDER, PREFIX);
  }
}
