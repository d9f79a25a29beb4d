package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treezag.stats.Batch;

/**
 * A chain at a checkpoint: what continues it, and what the tables say of it.
 *
 * @param figures by column name, those numbers for {@code chains} and {@code datasets} that are
 *     known only on an executor
 * @param batches by statistic
 * @param state the sampler's own versioned encoding; empty once the chain has failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy for nothing.
public record ChainSnapshot(
    Map<String, Double> figures, Map<String, List<Batch>> batches, byte[] state) {
  public static final ChainSnapshot EMPTY = new ChainSnapshot(Map.of(), Map.of(), new byte[0]);

  void write(DataOutput out) throws IOException {
    out.writeInt(figures.size());
    for (Map.Entry<String, Double> figure : figures.entrySet()) {
      Encoding.writeText(figure.getKey(), out);
      out.writeDouble(figure.getValue());
    }
    out.writeInt(batches.size());
    for (Map.Entry<String, List<Batch>> series : batches.entrySet()) {
      Encoding.writeText(series.getKey(), out);
      ByteBuffer values = ByteBuffer.allocate(3 * Double.BYTES * series.getValue().size());
      for (Batch batch : series.getValue()) {
        values.putDouble(batch.weight()).putDouble(batch.mean()).putDouble(batch.variance());
      }
      Encoding.writeBytes(values.array(), out);
    }
    Encoding.writeBytes(state, out);
  }

  static ChainSnapshot read(DataInput in) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      figures.put(Encoding.readText(in), in.readDouble());
    }
    Map<String, List<Batch>> batches = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      List<Batch> series = new ArrayList<>();
      batches.put(Encoding.readText(in), series);
      ByteBuffer values = ByteBuffer.wrap(Encoding.readBytes(in));
      while (values.hasRemaining()) {
        series.add(new Batch(values.getDouble(), values.getDouble(), values.getDouble()));
      }
    }
    return new ChainSnapshot(figures, batches, Encoding.readBytes(in));
  }
}
