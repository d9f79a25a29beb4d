package org.treezag.internal.text;

import java.util.Locale;

/** Counts in messages. */
public final class Plural {
  private Plural() {}

  public static String of(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
