package org.treezag.job.store;

import java.io.IOException;
import java.util.Optional;

/** Keeps every sweep that was run into a folder, since its chains are still there. */
final class SweepHistory {
  private static final String FOLDER = "earlier-sweeps/";

  private SweepHistory() {}

  /** Writes a sweep file, and returns where the different one that it replaces now is. */
  static Optional<String> replace(Storage storage, String file, String sweep) throws IOException {
    String earlier = storage.readText(file).orElse("");
    if (earlier.equals(sweep) && storage.exists(file)) {
      return Optional.empty();
    }
    Optional<String> kept =
        earlier.isEmpty() ? Optional.empty() : Optional.of(keep(storage, file, earlier));
    storage.writeText(file, sweep);
    return kept;
  }

  private static String keep(Storage storage, String file, String sweep) throws IOException {
    for (int number = 1; ; number++) {
      String copy = FOLDER + file.replace(".", "-" + number + ".");
      Optional<String> held = storage.readText(copy);
      if (held.isEmpty()) {
        storage.writeText(copy, sweep);
      }
      if (held.orElse(sweep).equals(sweep)) {
        return storage.describe(copy);
      }
    }
  }
}
