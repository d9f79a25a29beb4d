package org.treezag.job.run;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.treezag.job.reduce.Verdict;

/** Shows a run's progress: a bar that redraws itself on a terminal, and plain lines elsewhere. */
public final class Progress {
  private static final int WIDEST_BAR = 24;
  private static final int NARROWEST_BAR = 5;

  /** What the words usually take, so that the bar keeps its width as they change. */
  private static final int TEXT_WIDTH = 46;

  private static final double REDRAW_SECONDS = 0.2;
  private static final double FIRST_LINE_SECONDS = 5;
  private static final double LONGEST_SILENCE_SECONDS = 300;
  private static final String CLEAR_LINE = "\r\u001b[K";

  // The terminal may have been made narrower since its width was taken.
  private static final String STOP_WRAPPING = "\u001b[?7l";
  private static final String WRAP_AGAIN = "\u001b[?7h";

  /**
   * The chains at rest, the share of the work done, and the time left (NaN if unknown). If {@code
   * mayGrow}, these count only up to the stopping rule's next tests, which may ask for more.
   */
  record Status(long done, long chains, double share, double secondsLeft, boolean mayGrow) {}

  private final PrintWriter err;
  private final int columns;
  private final boolean terminal;
  private @Nullable Status latest;
  private double latestAt;
  private double shownAt;

  /** The columns are the terminal's, or 0 if there is none. */
  public Progress(PrintWriter err, int columns) {
    this.err = err;
    this.columns = columns;
    this.terminal = columns > 0;
  }

  /** Prints a line of its own. */
  public void say(String message) {
    clear();
    err.println(message);
    err.flush();
  }

  /** Takes the bar off the screen. */
  public void clear() {
    if (terminal) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }

  /** How far the slowest statistic had come at a test of the stopping rule. */
  static String worst(Verdict.Test test) {
    return (Double.isNaN(test.ess())
            ? ""
            : String.format(Locale.ROOT, "; worst ESS %.0f", test.ess()))
        + (Double.isNaN(test.rhat())
            ? ""
            : String.format(Locale.ROOT, ", R-hat %.3f", test.rhat()));
  }

  /** Shows the status and a remark if that is due, {@code now} seconds into the run. */
  void show(Status status, String remark, double now) {
    if (!status.equals(latest)) {
      latest = status;
      latestAt = now;
    }
    double gap =
        terminal
            ? REDRAW_SECONDS
            : Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, now / 4));
    if (now - shownAt < gap) {
      return;
    }
    shownAt = now;
    // News comes only when a slice ends, so the clock counts down in between.
    double left = status.secondsLeft() - (now - latestAt);
    String text =
        String.format(
                Locale.ROOT,
                "%3d%%  %,d of %,d chains%s",
                (int) (100 * status.share()),
                status.done(),
                status.chains(),
                Double.isNaN(left)
                    ? ""
                    : (status.mayGrow() ? ", at least " : ", about ") + duration(left) + " left")
            + remark;
    if (terminal) {
      err.print(CLEAR_LINE + STOP_WRAPPING + line(status.share(), text) + WRAP_AGAIN);
    } else {
      err.println("Sampling: " + text.strip());
    }
    err.flush();
  }

  /** Fits the terminal, less its last column: the bar gives way first, and then the words. */
  private String line(double share, String text) {
    int room = columns - 1;
    int width = Math.min(WIDEST_BAR, room - Math.max(TEXT_WIDTH, text.length()) - "[] ".length());
    if (width < NARROWEST_BAR) {
      return text.substring(0, Math.min(room, text.length()));
    }
    int filled = (int) (width * share);
    return "[" + "#".repeat(filled) + "-".repeat(width - filled) + "] " + text;
  }

  private static String duration(double seconds) {
    if (seconds < 90) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    if (seconds < 90 * 60) {
      return Math.round(seconds / 60) + " min";
    }
    double hours = seconds / 3600;
    return hours < 48
        ? String.format(Locale.ROOT, "%.1f h", hours)
        : String.format(Locale.ROOT, "%,.0f days", hours / 24);
  }
}
