package org.treezag.internal.numeric;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads what {@link StateWriter} wrote, in the same order. */
public final class StateReader {
  private final ByteBuffer bytes;

  public StateReader(byte[] state) {
    bytes = ByteBuffer.wrap(state);
  }

  public boolean hasMore() {
    return bytes.hasRemaining();
  }

  public boolean getBoolean() {
    return bytes.get() != 0;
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

  public byte[] getBytes() {
    int length = bytes.getInt();
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] values = new byte[length];
    bytes.get(values);
    return values;
  }

  public String getText() {
    return new String(getBytes(), StandardCharsets.UTF_8);
  }

  public <T> List<T> getList(Function<StateReader, T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      items.add(reader.apply(this));
    }
    return List.copyOf(items);
  }

  /** Reads all that is left as named sections. */
  public Sections getSections() {
    Map<String, byte[]> sections = new LinkedHashMap<>();
    while (bytes.hasRemaining()) {
      sections.put(getText(), getBytes());
    }
    return new Sections(sections);
  }
}
