package org.treezag.job.store;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk as any program writes it. Hadoop would put a .crc file beside each of ours, which
 * have their own checksums, and would overrule the process's umask with one of its own.
 */
final class PlainDisk extends RawLocalFileSystem {
  private PlainDisk() {}

  static PlainDisk open(Configuration hadoop) throws IOException {
    PlainDisk disk = new PlainDisk();
    disk.initialize(disk.getUri(), hadoop);
    return disk;
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {
    // What the operating system gave the new file stands.
  }
}
