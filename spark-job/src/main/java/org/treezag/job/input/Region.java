package org.treezag.job.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treezag.data.BadInputException;

/** A contig, or a stretch of one from {@code start} to {@code end} inclusive, counted from 1. */
record Region(String contig, int start, int end) {
  private static final Pattern STRETCH = Pattern.compile("(.+):(\\d[\\d,]*)-(\\d[\\d,]*)");

  static Region whole(String contig) {
    return new Region(contig, 1, Integer.MAX_VALUE);
  }

  static Region parse(String text) {
    Matcher stretch = STRETCH.matcher(text);
    if (!stretch.matches()) {
      return whole(text);
    }
    int start = Words.cappedNumber(stretch.group(2).replace(",", ""));
    int end = Words.cappedNumber(stretch.group(3).replace(",", ""));
    if (start < 1 || end < start || end == Integer.MAX_VALUE) {
      throw new BadInputException(
          "the region " + Words.quote(text) + " must be CONTIG:START-END with 1 <= START <= END");
    }
    return new Region(stretch.group(1), start, end);
  }

  boolean isBounded() {
    return end != Integer.MAX_VALUE;
  }

  int length() {
    return end - start + 1;
  }

  boolean contains(long position) {
    return position >= start && position <= end;
  }
}
