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

/** Appends a chain's trace points and trees to its list of blocks, and replays such a list. */
public final class SampleLog implements Recorder {
  private static final byte POINT = 1;
  private static final byte TREE = 2;
  private static final int POINT_BYTES = 1 + 6 * Double.BYTES;

  /** A block is closed at this size, so that memory does not grow with the chain. */
  private static final int FULL_BLOCK = 8 << 20;

  private final SegmentWriter segment;
  private final List<Block> blocks;
  private final SegmentReader reader;
  private ByteBuffer pending = ByteBuffer.allocate(1 << 16);

  public SampleLog(List<Block> earlier, SegmentReader reader, SegmentWriter segment) {
    this.blocks = new ArrayList<>(earlier);
    this.reader = reader;
    this.segment = segment;
  }

  @Override
  public void point(TracePoint point) {
    makeRoom(POINT_BYTES);
    pending.put(POINT).putDouble(point.time()).putDouble(point.theta());
    pending.putDouble(point.treeHeight()).putDouble(point.treeLength());
    pending.putDouble(point.logLikelihood()).putDouble(point.logPosterior());
  }

  @Override
  public void tree(double time, String newick) {
    byte[] text = newick.getBytes(UTF_8);
    makeRoom(1 + Double.BYTES + Integer.BYTES + text.length);
    pending.put(TREE).putDouble(time).putInt(text.length).put(text);
  }

  /** Writes what is pending, and returns all the chain's blocks in time order. */
  public List<Block> finish() throws IOException {
    flush();
    return List.copyOf(blocks);
  }

  /** Passes on the samples in some blocks; the trees only if they are wanted. */
  public static void replay(List<Block> blocks, SegmentReader reader, boolean trees, Recorder to)
      throws IOException {
    for (Block block : blocks) {
      byte[] bytes = reader.read(block);
      ByteBuffer in = ByteBuffer.wrap(bytes);
      while (in.hasRemaining()) {
        byte kind = in.get();
        double time = in.getDouble();
        if (kind == POINT) {
          to.point(
              new TracePoint(
                  time,
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble()));
        } else {
          int length = in.getInt();
          if (trees) {
            to.tree(time, new String(bytes, in.position(), length, UTF_8));
          }
          in.position(in.position() + length);
        }
      }
    }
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
