package org.treezag.job.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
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
