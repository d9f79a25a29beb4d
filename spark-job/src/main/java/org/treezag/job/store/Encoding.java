package org.treezag.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32;

/** The pieces that checkpoints are written in: DataOutput's numbers, and counted sequences. */
final class Encoding {
  interface Encoder<T> {
    void write(T value, DataOutput out) throws IOException;
  }

  interface Decoder<T> {
    T read(DataInput in) throws IOException;
  }

  private Encoding() {}

  static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  static void writeText(String text, DataOutput out) throws IOException {
    writeBytes(text.getBytes(UTF_8), out);
  }

  static String readText(DataInput in) throws IOException {
    return new String(readBytes(in), UTF_8);
  }

  static <T> void writeList(Collection<T> values, Encoder<T> encoder, DataOutput out)
      throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      encoder.write(value, out);
    }
  }

  static <T> List<T> readList(Decoder<T> decoder, DataInput in) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(decoder.read(in));
    }
    return values;
  }

  static <T> byte[] encode(T value, Encoder<T> encoder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    encoder.write(value, new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  static <T> T decode(byte[] bytes, Decoder<T> decoder) throws IOException {
    return decoder.read(new DataInputStream(new ByteArrayInputStream(bytes)));
  }

  static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
