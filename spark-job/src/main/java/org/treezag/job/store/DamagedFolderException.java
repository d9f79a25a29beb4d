package org.treezag.job.store;

import java.io.IOException;

/** A committed file is not what was written, which no crash of treezag can cause. */
public final class DamagedFolderException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedFolderException(String file, String fault) {
    super(file + " " + fault + ". Restore the folder from a copy, or run into a new folder.");
  }
}
