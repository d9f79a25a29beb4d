package org.treezag.job.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression that are undone. Spark brings the libraries. */
enum Packing {
  NONE,
  GZIP,
  XZ,
  ZSTD;

  /** The memory that a file may demand for unpacking, as a power of two: what --long=31 needs. */
  private static final int WINDOW_LOG = 31;

  private static final int XZ_KIB = 1 << 19;

  /** From a file's first four bytes, in hexadecimal. */
  static Packing of(String start) {
    if (start.startsWith("1f8b")) {
      return GZIP;
    }
    // pzstd starts with a frame to be skipped.
    if (start.matches("28b52ffd|5.2a4d18")) {
      return ZSTD;
    }
    return start.equals("fd377a58") ? XZ : NONE;
  }

  /** The JDK's gzip stream ends silently if a file of many members, as bgzip writes, is cut. */
  @SuppressWarnings("deprecation") // Spark 3.5's Commons Compress has only this constructor.
  InputStream unpack(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> new GzipCompressorInputStream(in, true);
      case XZ -> new XZInputStream(in, XZ_KIB);
      case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(WINDOW_LOG);
    };
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
