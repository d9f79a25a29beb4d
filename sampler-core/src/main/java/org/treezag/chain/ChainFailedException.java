package org.treezag.chain;

/** A chain that cannot go on. The message says what the user can do about it. */
public final class ChainFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ChainFailedException(String message) {
    super(message);
  }
}
