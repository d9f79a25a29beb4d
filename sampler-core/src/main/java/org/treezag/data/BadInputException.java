package org.treezag.data;

/** A refusal of something the user supplied. The message is written for the user to read. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A refusal that says what is wrong. */
  public BadInputException(String message) {
    super(message);
  }

  /** A refusal that adds context to an earlier failure. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
