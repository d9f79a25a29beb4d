package org.treezag.job.reduce;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.treezag.internal.text.Plural;
import org.treezag.job.store.Block;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.DamagedFolderException;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.Part;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.Storage;

/** Checks stored files against their checksums: on executors, unless there is little to read. */
public final class Audit {
  private static final long FEW_BYTES = 64 << 20;
  private static final int FAULTS_NAMED = 3;

  /** A chain or a table, by its id or key, and what is wrong with a file that it needs. */
  public record Damage(String to, String fault) implements Serializable {}

  private interface Check<T> extends Serializable {
    List<Damage> of(Storage storage, Iterator<T> items) throws IOException;
  }

  private final Supplier<JavaSparkContext> spark;
  private final Storage storage;

  public Audit(Supplier<JavaSparkContext> spark, Storage storage) {
    this.spark = spark;
    this.storage = storage;
  }

  public List<Damage> ofTables(List<Part> parts) throws IOException {
    return run(parts, parts.stream().mapToLong(Part::size).sum(), Audit::checkParts);
  }

  public List<Damage> ofChains(Ledger ledger) throws IOException {
    List<ChainRecord> chains = ledger.started();
    long bytes = chains.stream().flatMap(ChainRecord::blocks).mapToLong(Block::length).sum();
    return run(chains, bytes, Audit::checkChains);
  }

  /** The first few faults, as one clause. */
  public static String describe(List<Damage> damage) {
    List<String> faults = damage.stream().map(Damage::fault).distinct().toList();
    int more = faults.size() - FAULTS_NAMED;
    return faults.stream().limit(FAULTS_NAMED).collect(Collectors.joining("; "))
        + (more > 0 ? "; and the like in " + Plural.of(more, "more file") : "");
  }

  private <T> List<Damage> run(List<T> items, long bytes, Check<T> check) throws IOException {
    if (bytes <= FEW_BYTES) {
      return check.of(storage, items.iterator());
    }
    JavaSparkContext context = spark.get();
    Broadcast<Storage> shared = context.broadcast(storage);
    return context
        .parallelize(items, Math.min(items.size(), 4 * context.defaultParallelism()))
        .mapPartitions(some -> check.of(shared.value(), some).iterator())
        .collect();
  }

  private static List<Damage> checkParts(Storage storage, Iterator<Part> parts) throws IOException {
    List<Damage> damage = new ArrayList<>();
    while (parts.hasNext()) {
      Part part = parts.next();
      Optional<String> fault = part.fault(storage);
      fault.ifPresent(found -> damage.add(new Damage(part.table(), found)));
    }
    return damage;
  }

  private static List<Damage> checkChains(Storage storage, Iterator<ChainRecord> chains)
      throws IOException {
    List<Damage> damage = new ArrayList<>();
    try (SegmentReader reader = new SegmentReader(storage)) {
      while (chains.hasNext()) {
        ChainRecord chain = chains.next();
        try {
          reader.verify(chain);
        } catch (DamagedFolderException e) {
          damage.add(new Damage(chain.id(), e.fault()));
        }
      }
    }
    return damage;
  }
}
