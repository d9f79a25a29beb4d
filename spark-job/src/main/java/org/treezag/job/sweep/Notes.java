package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Collects remarks for the user: each once, and not thousands for a file of replicates. */
public final class Notes implements Consumer<String> {
  private static final int MOST_SHOWN = 50;

  private final Set<String> notes = new LinkedHashSet<>();

  @Override
  public void accept(String note) {
    notes.add(note);
  }

  /** The remarks, in the order in which they were made. */
  public List<String> list() {
    List<String> shown = new ArrayList<>(notes.stream().limit(MOST_SHOWN).toList());
    if (notes.size() > MOST_SHOWN) {
      shown.add("and " + (notes.size() - MOST_SHOWN) + " more notes");
    }
    return List.copyOf(shown);
  }
}
