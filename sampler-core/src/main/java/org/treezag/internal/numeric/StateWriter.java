package org.treezag.internal.numeric;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes a chain's state as big-endian numbers, for {@link StateReader}. */
public final class StateWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** Writes the low {@code count} bytes of a value. */
  private void put(long value, int count) {
    for (int shift = Byte.SIZE * (count - 1); shift >= 0; shift -= Byte.SIZE) {
      bytes.write((int) (value >>> shift));
    }
  }

  public void putBoolean(boolean value) {
    put(value ? 1 : 0, 1);
  }

  public void putLong(long value) {
    put(value, Long.BYTES);
  }

  public void putInts(int... values) {
    for (int value : values) {
      put(value, Integer.BYTES);
    }
  }

  public void putDoubles(double... values) {
    for (double value : values) {
      putLong(Double.doubleToLongBits(value));
    }
  }

  public void putBytes(byte[] values) {
    putInts(values.length);
    bytes.writeBytes(values);
  }

  public void putText(String text) {
    putBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public <T> void putList(List<T> items, BiConsumer<T, StateWriter> writer) {
    putInts(items.size());
    items.forEach(item -> writer.accept(item, this));
  }

  /** Writes a named part, which a reader that does not know the name can pass over. */
  public void putSection(String name, Consumer<StateWriter> content) {
    StateWriter section = new StateWriter();
    content.accept(section);
    putText(name);
    putBytes(section.toBytes());
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
