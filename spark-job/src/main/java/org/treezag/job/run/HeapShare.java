package org.treezag.job.run;

import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;

/**
 * One task's share of its executor's heap. Chains that do not fit side by side take turns, since
 * the thread that meets a full heap need not be the one that filled it.
 */
final class HeapShare {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** In MiB. The rest is for Spark and the collector. */
  private static final int FOR_CHAINS = (int) ((HEAP >> 20) * 2 / 3);

  private static final Semaphore FREE = new Semaphore(FOR_CHAINS, true);

  private int held;

  /**
   * Waits for room. A chain that cannot fit is not tried, as YARN ends an executor that is full.
   */
  void reserve(MemoryNeed need) throws InterruptedIOException {
    if (need.least() > HEAP) {
      throw new OutOfMemoryError(need.failure());
    }
    int wanted = (int) Math.min(FOR_CHAINS, need.usual() >> 20);
    try {
      if (wanted > 0) {
        FREE.acquire(wanted);
        held += wanted;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for memory");
    }
  }

  void release() {
    FREE.release(held);
    held = 0;
  }
}
