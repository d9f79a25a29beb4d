package org.treezag.job.input;

import java.util.Locale;
import org.treezag.data.BadInputException;
import org.treezag.internal.sparse.SequenceCollector;

/** The largest input that is read. They bound memory whatever a file claims or unpacks to. */
public final class Limits {
  static final int SAMPLES = 1_000_000;
  static final int SITES = 10_000_000;
  static final long STATES = 10_000_000_000L;

  static final int LOCUS_LENGTH = 1_000_000_000;
  static final int UNPACKED_MIB = 256;
  static final int LINE_MIB = 32;
  static final long NAME_CHARACTERS = 100_000_000;
  static final int COMMENT_DEPTH = 100;
  static final int PHYLIP_LINES = 4_000_000;
  static final int REPLICATES = 100_000;
  static final long SAMPLES_OVER_REPLICATES = 10_000_000;

  private Limits() {}

  /** Refuses a data set that is too large to simulate. If all sites vary, it cannot be sparse. */
  public static void requireSize(long samples, long sites, boolean allVary) {
    requireReadable(samples, sites);
    if (allVary) {
      require(samples * sites, SequenceCollector.DENSE_STATES, "states (samples times sites)");
    }
  }

  /** Refuses a file with too many samples or sites. */
  static void requireReadable(long samples, long sites) {
    require(samples, SAMPLES, "samples");
    require(sites, SITES, "sites");
    require(samples * sites, STATES, "states (samples times sites)");
  }

  /** The same, for a size that a file's line shows or claims. */
  static void requireReadable(Location file, int line, long samples, long sites) {
    try {
      requireReadable(samples, sites);
    } catch (BadInputException e) {
      throw file.refusal(line, String.valueOf(e.getMessage()));
    }
  }

  /** Refuses a large alignment whose sequences are too unlike to be held as differences. */
  static void requireSparse(long states, long runs) {
    if (!SequenceCollector.fits(states, runs)) {
      throw new BadInputException(
          exceeded(
              SequenceCollector.MOST_RUNS,
              "differences from the consensus; are the sequences aligned?"));
    }
  }

  static void requireSparse(Location file, int line, long states, long runs) {
    try {
      requireSparse(states, runs);
    } catch (BadInputException e) {
      throw file.refusal(line, String.valueOf(e.getMessage()));
    }
  }

  private static void require(long count, long limit, String things) {
    if (count > limit) {
      throw new BadInputException(exceeded(limit, things));
    }
  }

  static String exceeded(long limit, String things) {
    return String.format(Locale.ROOT, "more than the limit of %,d %s", limit, things);
  }
}
