package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.data.BadInputException;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.testing.Cli;

class RemoteDriverTest {
  private static final String JAR = "treezag-1.jar";

  @TempDir Path folder;

  @BeforeEach
  void stage() throws IOException {
    ResultFolder.openOrCreate(folder.toString());
  }

  @Test
  void failedChainsAndBadInputAreNotWorthAnotherAttemptYetReachTheSubmitter() throws IOException {
    assertEquals(
        0,
        drive(
            (out, err) -> {
              out.print("summary");
              err.print("1 chain failed");
              return 3;
            }));
    assertEquals(new Cli.Result(3, "summary", "1 chain failed"), collect(JAR));
    assertEquals(
        0,
        drive(
            (out, err) -> {
              throw new BadInputException("in use");
            }));
    assertTrue(collect(JAR).expect(2).err().contains("in use"));
  }

  @Test
  void aFailureIsAttemptedAgainAndTheLastAttemptCounts() throws IOException {
    assertEquals(
        1,
        drive(
            (out, err) -> {
              throw new IOException("the store is down");
            }));
    assertTrue(collect(JAR).expect(1).err().contains("the store is down"));
    assertEquals(0, drive((out, err) -> 0));
    assertEquals(new Cli.Result(0, "", ""), collect(JAR));
  }

  @Test
  void theReceiptOfAnEarlierSubmissionDoesNotPassForSuccess() throws IOException {
    drive((out, err) -> 0);
    assertTrue(collect("treezag-2.jar").expect(1).err().contains("See its log"));
  }

  private int drive(RemoteDriver.Run run) throws IOException {
    PrintWriter log = new PrintWriter(new StringWriter());
    return RemoteDriver.drive(run, folder.toString(), JAR, log, log);
  }

  private Cli.Result collect(String jar) {
    return Cli.run("run", "unread.conf", "--out", folder.toString(), "--collect", jar);
  }
}
