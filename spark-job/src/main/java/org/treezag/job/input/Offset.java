package org.treezag.job.input;

/**
 * A place in a file, as an index gives it.
 *
 * @param stored the bytes before it on disk; in a bgzip file, before its block
 * @param unpacked the further bytes of text to pass
 */
record Offset(long stored, long unpacked) {
  static final Offset START = new Offset(0, 0);
}
