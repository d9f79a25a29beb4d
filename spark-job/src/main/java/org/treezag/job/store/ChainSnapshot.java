package org.treezag.job.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.stats.Batch;

/**
 * A chain at a checkpoint: what continues it, and what the tables say of it.
 *
 * @param figures what is known only on an executor. One that has the name of a column of {@code
 *     chains} or {@code datasets} fills that column
 * @param batches by statistic, in the chain's order
 * @param state the sampler's own versioned encoding; empty once the chain has failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy for nothing.
public record ChainSnapshot(Facts figures, Map<String, List<Batch>> batches, byte[] state) {
  public static final ChainSnapshot EMPTY = new ChainSnapshot(Facts.NONE, Map.of(), new byte[0]);
  public static final String REVISIONS = "sampler_revisions";

  byte[] encode() {
    StateWriter out = new StateWriter();
    out.putInts(0, batches.size()); // Format 1 had its figures first, and only numbers.
    for (Map.Entry<String, List<Batch>> series : batches.entrySet()) {
      out.putText(series.getKey());
      ByteBuffer values = ByteBuffer.allocate(3 * Double.BYTES * series.getValue().size());
      for (Batch batch : series.getValue()) {
        values.putDouble(batch.weight()).putDouble(batch.mean()).putDouble(batch.variance());
      }
      out.putBytes(values.array());
    }
    out.putBytes(state);
    figures.write(out);
    return out.toBytes();
  }

  static ChainSnapshot decode(byte[] bytes) {
    StateReader in = new StateReader(bytes);
    Facts oldFigures = new Facts(new LinkedHashMap<>(Facts.readNumbers(in)));
    Map<String, List<Batch>> batches = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      List<Batch> series = new ArrayList<>();
      batches.put(in.getText(), series);
      ByteBuffer values = ByteBuffer.wrap(in.getBytes());
      while (values.hasRemaining()) {
        series.add(new Batch(values.getDouble(), values.getDouble(), values.getDouble()));
      }
    }
    byte[] state = in.getBytes();
    Facts figures = in.hasMore() ? Facts.read(in) : oldFigures.with(REVISIONS, "1");
    return new ChainSnapshot(figures, batches, state);
  }
}
