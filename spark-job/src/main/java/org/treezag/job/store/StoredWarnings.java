package org.treezag.job.store;

import java.util.ArrayList;
import java.util.List;
import org.treezag.job.input.DataWarning;
import org.treezag.job.sweep.DatasetSpec;

/** A data set's warnings, among the facts of its cells. */
public final class StoredWarnings {
  private StoredWarnings() {}

  /** Nothing for data that was not examined, so that it is not taken for sound. */
  static Facts of(DatasetSpec dataset) {
    List<DataWarning> warnings = dataset.warnings();
    Facts facts =
        dataset.isObserved() ? Facts.NONE.with("data_warnings", warnings.size()) : Facts.NONE;
    for (int i = 0; i < warnings.size(); i++) {
      facts = facts.with("warning " + i, warnings.get(i).kind() + " " + warnings.get(i).message());
    }
    return facts;
  }

  public static List<DataWarning> in(Facts facts) {
    List<DataWarning> warnings = new ArrayList<>();
    while (facts.values().get("warning " + warnings.size()) instanceof String text) {
      String[] parts = text.split(" ", 2);
      warnings.add(new DataWarning(parts[0], parts[1]));
    }
    return warnings;
  }
}
