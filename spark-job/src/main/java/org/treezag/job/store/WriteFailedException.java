package org.treezag.job.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;
import org.apache.hadoop.fs.FSError;

/** A file of the result folder could not be written, as on a full or read-only disk. */
public final class WriteFailedException extends IOException {
  private static final long serialVersionUID = 1;

  WriteFailedException(String file, Throwable cause) {
    super(
        "cannot write "
            + file
            + ": "
            + reason(cause)
            + ". What was saved before is whole; once the folder can be written, the same command"
            + " continues from there.",
        cause);
  }

  private static String reason(Throwable failure) {
    if (failure instanceof FSError && failure.getCause() != null) {
      return reason(failure.getCause());
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
