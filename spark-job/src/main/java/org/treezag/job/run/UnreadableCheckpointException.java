package org.treezag.job.run;

import java.io.IOException;

/** A chain's saved state is whole, but this version of the sampler cannot continue from it. */
public final class UnreadableCheckpointException extends IOException {
  private static final long serialVersionUID = 1;

  UnreadableCheckpointException(String cellId, RuntimeException cause) {
    super("cannot continue a chain of cell " + cellId + ": " + cause.getMessage(), cause);
  }
}
