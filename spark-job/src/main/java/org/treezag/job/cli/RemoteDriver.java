package org.treezag.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.apache.commons.io.output.TeeWriter;
import org.treezag.job.store.Receipt;
import org.treezag.job.store.ResultFolder;

/**
 * A run in cluster mode. YARN and {@code --supervise} start a driver again unless it ends with 0,
 * so it does that whenever another attempt would end the same way, and leaves a receipt.
 */
final class RemoteDriver {
  interface Run {
    int execute(PrintWriter out, PrintWriter err) throws IOException;
  }

  private RemoteDriver() {}

  /** Runs on the cluster, and returns the status to give its manager. */
  static int drive(Run run, String folder, String jar, PrintWriter out, PrintWriter err)
      throws IOException {
    StringWriter answer = new StringWriter();
    StringWriter notes = new StringWriter();
    PrintWriter both = new PrintWriter(new TeeWriter(err, notes), true);
    int status;
    try {
      status = run.execute(new PrintWriter(new TeeWriter(out, answer), true), both);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      status = Failures.report(e, both);
    }
    if (!Failures.isShuttingDown()) {
      new Receipt(status, answer.toString(), notes.toString()).save(ResultFolder.open(folder), jar);
    }
    return status == Failures.PROGRAM_FAILED ? status : 0;
  }

  /** Prints what the driver of a staged jar printed, and returns the status of its run. */
  static int collect(String folder, String jar, PrintWriter out, PrintWriter err)
      throws IOException {
    Optional<Receipt> receipt = Receipt.read(ResultFolder.open(folder), jar);
    if (receipt.isEmpty()) {
      err.println(
          "treezag: the driver has not said how the run ended: it did not start, was killed, or is"
              + " still running. See its log on the cluster. The same command continues from the"
              + " last checkpoint in "
              + folder
              + ".");
      return Failures.PROGRAM_FAILED;
    }
    err.print(receipt.get().err());
    err.flush();
    out.print(receipt.get().out());
    return receipt.get().status();
  }
}
