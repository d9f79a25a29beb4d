package org.treezag.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.treezag.data.BadInputException;
import org.treezag.job.run.UnreadableCheckpointException;
import org.treezag.job.store.DamagedFolderException;
import org.treezag.job.store.WriteFailedException;

/** Turns whatever a command threw into one message and an exit status. */
final class Failures {
  static final int PROGRAM_FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int DEEPEST_CAUSE = 30;

  private Failures() {}

  static int report(Throwable failure, PrintWriter err) {
    if (isShuttingDown()) {
      return PROGRAM_FAILED; // Ctrl-C stopped Spark under our feet, and has been answered.
    }
    if (failure instanceof BadInputException) {
      err.println("treezag: " + failure.getMessage());
      return BAD_INPUT;
    }
    LogManager.getLogger(Failures.class).error("The command failed", failure);
    err.println("treezag: " + explain(failure));
    return PROGRAM_FAILED;
  }

  /** The failure and its causes, outermost first. Spark wraps what a task threw. */
  static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
  }

  static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private static String explain(Throwable failure) {
    List<Throwable> causes = causes(failure).toList();
    for (Throwable cause : causes) {
      if (cause instanceof WriteFailedException
          || cause instanceof DamagedFolderException
          || cause instanceof UnreadableCheckpointException) {
        return String.valueOf(cause.getMessage());
      }
      if (cause instanceof OutOfMemoryError) {
        return "out of memory. Give Java more, as with TREEZAG_JAVA_OPTS=-Xmx8g, or run fewer"
            + " chains at once, as with --master local[2]; then repeat the command.";
      }
    }
    String log = System.getProperty("treezag.log");
    String reason =
        causes.stream()
            .filter(cause -> cause instanceof IOException && cause.getMessage() != null)
            .findFirst()
            .map(
                cause ->
                    cause instanceof AccessDeniedException
                        ? cause.getMessage() + ": permission denied"
                        : cause.getMessage())
            .orElse(causes.get(causes.size() - 1).toString());
    return reason.lines().findFirst().orElse("")
        + (log == null ? "" : " (details are in " + log + ")");
  }
}
