package org.treezag.job.sweep;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Ids and seeds from content. Stored results depend on these bits, so they must never change. */
final class Fingerprint {
  private Fingerprint() {}

  /** The first 64 bits of the SHA-256 of strings, whole numbers, doubles and byte arrays. */
  static long of(Object... parts) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    for (Object part : parts) {
      byte[] bytes = bytes(part);
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      digest.update(bytes);
    }
    return ByteBuffer.wrap(digest.digest()).getLong();
  }

  static String id(Object... parts) {
    return HexFormat.of().toHexDigits(of(parts));
  }

  private static byte[] bytes(Object part) {
    if (part instanceof byte[] bytes) {
      return bytes;
    }
    // Double.toString differs between JDK 17 and 19.
    String text = part instanceof Double number ? Double.toHexString(number) : part.toString();
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
