package org.treezag.job.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.data.BadInputException;

class LockTest {
  @TempDir Path folder;

  @Test
  void aLocalLockRefusesOthersUntilItIsFreed() throws IOException {
    Storage storage = Storage.at(folder.toString());
    try (FolderLock held = FolderLock.acquire(storage)) {
      assertTrue(
          assertThrows(BadInputException.class, () -> FolderLock.acquire(storage))
              .getMessage()
              .contains("in use"));
      held.verify();
    }
    FolderLock.acquire(storage).close();
  }

  @Test
  void aRunWhoseFileLockHoldsOnlyOnItsOwnNodeStillKeepsOthersOut() throws IOException {
    Storage storage = Storage.at(folder.toString());
    try (FolderLock held = FolderLock.acquire(storage)) {
      held.local().close();
      assertThrows(BadInputException.class, () -> FolderLock.acquire(storage));
      held.verify();
    }
  }

  @Test
  @Timeout(600)
  void theLeaseOfAProcessThatEndedOnThisMachineIsNotWaitedFor() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Storage storage = Storage.at(folder.toString());
    storage.writeText(".lease-" + ProcessName.of(ended.pid()) + "x", "3");
    Lease.acquire(storage, Duration.ofDays(1)).close();
    assertEquals(List.of(), storage.list(""));
    assertFalse(ProcessName.hasEnded(ProcessName.of(ProcessHandle.current().pid())));
    assertFalse(ProcessName.hasEnded("0123456789abcdef-" + ended.pid() + "-"));
  }

  @Test
  void aLiveLeaseRefusesOthers() throws IOException {
    Storage storage = Storage.at(folder.toString());
    try (Lease held = Lease.acquire(storage, Duration.ofMillis(10))) {
      assertThrows(BadInputException.class, () -> Lease.acquire(storage, Duration.ofSeconds(1)));
      held.verify();
    }
    assertEquals(List.of(), storage.list(""));
  }

  @Test
  void aSilentLeaseIsTakenOverAndItsHolderFindsOut() throws IOException {
    Storage storage = Storage.at(folder.toString());
    try (Lease silent = Lease.acquire(storage, Duration.ofDays(1));
        Lease next = Lease.acquire(storage, Duration.ofMillis(10))) {
      next.verify();
      assertThrows(IOException.class, silent::verify);
    }
  }
}
