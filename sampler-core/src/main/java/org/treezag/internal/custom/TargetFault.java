package org.treezag.internal.custom;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/** A mistake in a user's target. The message names the method, and the point if there is one. */
public final class TargetFault extends BadInputException {
  private static final long serialVersionUID = 1;

  TargetFault(String message, @Nullable Throwable cause) {
    super(message);
    initCause(cause);
  }

  /** What a target threw, with the innermost line of the target's own file. */
  public static String describe(Throwable thrown, Class<?> target) {
    Throwable cause =
        thrown instanceof ExceptionInInitializerError
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    String outermost = target.getNestHost().getName();
    return cause
        + Arrays.stream(cause.getStackTrace())
            .filter(frame -> (frame.getClassName() + "$").startsWith(outermost + "$"))
            .filter(frame -> frame.getFileName() != null && frame.getLineNumber() > 0)
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
            .orElse("");
  }
}
