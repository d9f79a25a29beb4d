package org.treezag.internal.numeric;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what {@link StateWriter} wrote, in the same order. */
public final class StateReader {
  private final ByteBuffer bytes;

  public StateReader(byte[] state) {
    bytes = ByteBuffer.wrap(state);
  }

  public long getLong() {
    return bytes.getLong();
  }

  public int getInt() {
    return bytes.getInt();
  }

  public double getDouble() {
    return bytes.getDouble();
  }

  public void fill(int[] values) {
    Arrays.setAll(values, i -> bytes.getInt());
  }

  public void fill(double[] values) {
    Arrays.setAll(values, i -> bytes.getDouble());
  }

  byte[] getBytes() {
    byte[] values = new byte[bytes.getInt()];
    bytes.get(values);
    return values;
  }
}
