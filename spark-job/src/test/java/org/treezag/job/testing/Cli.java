package org.treezag.job.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.treezag.job.cli.Main;

/** Runs treezag's commands in this process. */
public final class Cli {
  public record Result(int status, String out, String err) {
    /** Fails, showing what the command printed, unless it ended with this status. */
    public Result expect(int expected) {
      assertEquals(expected, status, () -> out + err);
      return this;
    }
  }

  private Cli() {}

  public static Result run(List<String> args) {
    return run(args.toArray(String[]::new));
  }

  public static Result run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Result(status, out.toString(), err.toString());
  }
}
