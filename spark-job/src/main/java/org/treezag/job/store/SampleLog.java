package org.treezag.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treezag.chain.Recorder;
import org.treezag.chain.TracePoint;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * Appends a chain's trace points and trees to its list of blocks, and replays such a list. A record
 * is its kind, its time and its counted content, so a reader passes over a kind that it does not
 * know.
 */
public final class SampleLog implements Recorder {
  /** Receives what is replayed. */
  public interface Listener {
    /** Takes a trace point. */
    default void point(double time, List<String> names, double[] values, double logPosterior) {}

    default void tree(double time, String newick) {}
  }

  /** Format 1's point, which has no count: the four statistics of a tree and the log posterior. */
  private static final byte FIXED_POINT = 1;

  private static final byte TREE = 2;

  /** The statistics of the points that follow. */
  private static final byte NAMES = 3;

  private static final byte POINT = 4;

  private static final int HEAD_BYTES = 1 + Double.BYTES + Integer.BYTES;

  /** A block is closed at this size, so that memory does not grow with the chain. */
  private static final int FULL_BLOCK = 8 << 20;

  private final SegmentWriter segment;
  private final List<Block> blocks;
  private final SegmentReader reader;
  private final List<String> statistics;
  private boolean named;
  private ByteBuffer pending = ByteBuffer.allocate(1 << 16);

  public SampleLog(
      List<String> statistics, List<Block> earlier, SegmentReader reader, SegmentWriter segment) {
    this.statistics = List.copyOf(statistics);
    this.blocks = new ArrayList<>(earlier);
    this.reader = reader;
    this.segment = segment;
  }

  @Override
  public void point(TracePoint point) {
    // The same numbers come through values.
  }

  @Override
  public void values(double time, double[] values, double logPosterior) {
    if (!named) {
      StateWriter out = new StateWriter();
      out.putList(statistics, (name, to) -> to.putText(name));
      add(NAMES, time, out.toBytes());
      named = true;
    }
    begin(POINT, time, (values.length + 1) * Double.BYTES);
    for (double value : values) {
      pending.putDouble(value);
    }
    pending.putDouble(logPosterior);
  }

  @Override
  public void tree(double time, String newick) {
    add(TREE, time, newick.getBytes(UTF_8));
  }

  /** Writes what is pending, and returns all the chain's blocks in time order. */
  public List<Block> finish() throws IOException {
    flush();
    return List.copyOf(blocks);
  }

  /** Passes on the samples in some blocks; the trees only if they are wanted. */
  public static void replay(List<Block> blocks, SegmentReader reader, boolean trees, Listener to)
      throws IOException {
    List<String> names = List.of();
    for (Block block : blocks) {
      byte[] bytes = reader.read(block);
      ByteBuffer in = ByteBuffer.wrap(bytes);
      while (in.hasRemaining()) {
        byte kind = in.get();
        double time = in.getDouble();
        int length = kind == FIXED_POINT ? 5 * Double.BYTES : in.getInt();
        int start = in.position();
        if (kind == POINT || kind == FIXED_POINT) {
          double[] values = new double[length / Double.BYTES - 1];
          Arrays.setAll(values, index -> in.getDouble());
          to.point(time, kind == POINT ? names : Table.TREE_STATISTICS, values, in.getDouble());
        } else if (kind == NAMES) {
          StateReader content = new StateReader(Arrays.copyOfRange(bytes, start, start + length));
          names = content.getList(StateReader::getText);
        } else if (kind == TREE && trees) {
          to.tree(time, new String(bytes, start, length, UTF_8));
        }
        in.position(start + length);
      }
    }
  }

  private void add(byte kind, double time, byte[] content) {
    begin(kind, time, content.length);
    pending.put(content);
  }

  private void begin(byte kind, double time, int length) {
    makeRoom(HEAD_BYTES + length);
    pending.put(kind).putDouble(time).putInt(length);
  }

  private void makeRoom(int bytes) {
    if (pending.position() >= FULL_BLOCK) {
      try {
        flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (pending.remaining() < bytes) {
      pending = ByteBuffer.allocate(2 * pending.position() + bytes).put(pending.flip());
    }
  }

  /**
   * Absorbs earlier blocks that are not much larger, as a binary counter carries. A chain that is
   * checkpointed for days then has few blocks, and each byte is copied only a few times.
   */
  private void flush() throws IOException {
    if (pending.position() == 0) {
      return;
    }
    byte[] bytes = Arrays.copyOf(pending.array(), pending.position());
    pending.clear();
    while (!blocks.isEmpty()
        && blocks.get(blocks.size() - 1).length() < Math.min(2L * bytes.length, FULL_BLOCK)) {
      byte[] before = reader.read(blocks.remove(blocks.size() - 1));
      bytes = ByteBuffer.allocate(before.length + bytes.length).put(before).put(bytes).array();
    }
    blocks.add(segment.write(bytes));
  }
}
