package org.treezag.job.store;

import java.io.IOException;

/** A committed file is not what was written, which no crash of treezag can cause. */
public final class DamagedFolderException extends IOException {
  private static final long serialVersionUID = 1;

  private final String fault;

  /** The fault names the file, and the cure is a sentence. */
  public DamagedFolderException(String fault, String cure) {
    super(fault + ". " + cure);
    this.fault = fault;
  }

  public String fault() {
    return fault;
  }
}
