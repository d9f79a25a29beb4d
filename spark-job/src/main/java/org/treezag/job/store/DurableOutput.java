package org.treezag.job.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.StreamCapabilities;

/** A new file that is synced on closing, and whose every failure names it. */
final class DurableOutput extends OutputStream {
  interface Opener {
    FSDataOutputStream open() throws IOException;
  }

  private final String name;
  private final FSDataOutputStream out;
  private final CRC32 crc = new CRC32();

  DurableOutput(String name, Opener opener) throws WriteFailedException {
    this.name = name;
    try {
      out = opener.open();
    } catch (IOException e) {
      throw new WriteFailedException(name, e);
    }
  }

  long checksum() {
    return crc.getValue();
  }

  long position() {
    return out.getPos();
  }

  @Override
  public void write(int value) throws WriteFailedException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws WriteFailedException {
    try {
      out.write(bytes, offset, length);
      crc.update(bytes, offset, length);
    } catch (IOException | FSError e) {
      throw new WriteFailedException(name, e);
    }
  }

  @Override
  public void close() throws WriteFailedException {
    try (out) {
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    } catch (IOException | FSError e) {
      throw new WriteFailedException(name, e);
    }
  }
}
