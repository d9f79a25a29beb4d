package org.treezag.job.store;

import java.io.IOException;
import java.util.Optional;

/**
 * How a run in cluster mode ended, and what it printed. No cluster manager brings these back to
 * whoever submitted it, so they go through the result folder.
 */
public record Receipt(int status, String out, String err) {
  /** The receipt for a staged jar, unless its driver died or is still running. */
  public static Optional<Receipt> read(ResultFolder folder, String jar) throws IOException {
    return files(folder, jar)
        .latest((number, in) -> new Receipt(in.getInt(), in.getText(), in.getText()));
  }

  /** Replaces that of an earlier attempt. */
  public void save(ResultFolder folder, String jar) throws IOException {
    files(folder, jar)
        .write(
            1,
            content -> {
              content.putInts(status);
              content.putText(out);
              content.putText(err);
            });
  }

  private static NumberedFiles files(ResultFolder folder, String jar) {
    return new NumberedFiles(folder.storage(), ResultFolder.SUBMITTED, jar + ".receipt-");
  }
}
