package org.treezag.job.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;

/**
 * An opened file with its packing undone and its character width found.
 *
 * @param reader real characters if {@code wide}; otherwise one character for each byte, because
 *     only a whole line shows whether it is UTF-8 or Latin-1
 */
record ByteSource(Reader reader, boolean wide) {
  private static final int BUFFER = 1 << 16;
  private static final Map<String, String> OTHER_CONTAINERS =
      Map.of(
          "504b0304", "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
          "d0cf11e0", "an Office document; save it as CSV or plain text",
          "425a68", "packed with bzip2; unpack it, or use gzip",
          "42414d01", "BAM, which holds reads; call variants, and give the VCF",
          "4352414d", "CRAM, which holds reads; call variants, and give the VCF",
          "42434602", "BCF; convert it with `bcftools view`",
          "7b5c7274", "rich text; save it as plain text");

  /** Starts after {@code skipped} bytes of unpacked text. */
  static ByteSource of(BufferedInputStream raw, long skipped, Location file) throws IOException {
    InputStream in = new BufferedInputStream(packing(raw).unpack(raw), BUFFER);
    in.skipNBytes(skipped);
    String start = firstBytes(in);
    for (Map.Entry<String, String> container : OTHER_CONTAINERS.entrySet()) {
      if (start.startsWith(container.getKey())) {
        throw file.refusal("this file is " + container.getValue());
      }
    }
    Charset charset = charset(start);
    return new ByteSource(
        new InputStreamReader(in, charset.newDecoder()),
        !charset.equals(StandardCharsets.ISO_8859_1));
  }

  /** Without a byte-order mark, the zero bytes of the first ASCII characters give the width. */
  private static Charset charset(String start) {
    if (start.matches("fffe0000|(?!00)..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("0000feff|000000(?!00)..")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("fffe.*|((?!00)..00){2}")) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.matches("feff.*|(00(?!00)..){2}")) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.ISO_8859_1;
  }

  private static String firstBytes(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return HexFormat.of().formatHex(start);
  }

  static Packing packing(BufferedInputStream raw) throws IOException {
    return Packing.of(firstBytes(raw));
  }

  /** All of a small binary file, unpacked. */
  static ByteBuffer bytes(Location file) throws IOException {
    try (BufferedInputStream raw = new BufferedInputStream(file.open(0));
        InputStream in = packing(raw).unpack(raw)) {
      return ByteBuffer.wrap(in.readNBytes(Limits.UNPACKED_MIB << 20));
    }
  }
}
