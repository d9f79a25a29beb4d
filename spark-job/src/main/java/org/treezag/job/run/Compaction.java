package org.treezag.job.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.treezag.job.store.Block;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.Journal;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.SegmentWriter;
import org.treezag.job.store.Storage;

/** Gathers the checkpoints of a finished run into few files, without the states they replaced. */
final class Compaction {
  private static final int TOLERATED_SEGMENTS = 200;
  private static final int SEGMENTS = 32;

  private Compaction() {}

  static void run(JavaSparkContext spark, Storage folder, Journal journal) throws IOException {
    List<ChainRecord> chains = journal.ledger().started();
    int cores = spark.defaultParallelism();
    long segments =
        chains.stream().flatMap(ChainRecord::blocks).map(Block::segment).distinct().count();
    if (segments > Math.max(TOLERATED_SEGMENTS, 2 * cores)) {
      Broadcast<Storage> storage = spark.broadcast(folder);
      spark
          .parallelize(chains, Math.min(chains.size(), Math.max(SEGMENTS, cores)))
          .mapPartitions(part -> copy(storage.value(), part).iterator())
          .collect()
          .forEach(journal.ledger()::update);
      journal.commit();
    }
    journal.settle();
  }

  private static List<ChainRecord> copy(Storage storage, Iterator<ChainRecord> chains)
      throws IOException {
    List<ChainRecord> copies = new ArrayList<>();
    try (SegmentReader reader = new SegmentReader(storage);
        SegmentWriter segment = new SegmentWriter(storage)) {
      while (chains.hasNext()) {
        copies.add(chains.next().copy(reader, segment));
      }
    }
    return copies;
  }
}
