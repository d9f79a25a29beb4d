package org.treezag.job.store;

import java.io.Serializable;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.job.sweep.DatasetSpec;

/**
 * What the sweep says of a data set. A setting that does not apply is NaN, 0 or empty, as all but
 * the name are for a cell that has no data set.
 */
public record DatasetInfo(
    String id,
    String name,
    String source,
    int n,
    int sites,
    int replicate,
    double simulatedTheta,
    String simulatedThetaPrior)
    implements Serializable {

  static DatasetInfo of(DatasetSpec spec) {
    return new DatasetInfo(
        spec.id(),
        spec.name(),
        spec.source(),
        spec.n(),
        spec.sites(),
        spec.replicate().orElse(0),
        spec.simulatedTheta().orElse(Double.NaN),
        spec.simulatedThetaPrior().orElse(""));
  }

  void write(StateWriter out) {
    out.putText(id);
    out.putText(name);
    out.putText(source);
    out.putInts(n);
    out.putInts(sites);
    out.putInts(replicate);
    out.putDoubles(simulatedTheta);
    out.putText(simulatedThetaPrior);
  }

  static DatasetInfo read(StateReader in) {
    return new DatasetInfo(
        in.getText(),
        in.getText(),
        in.getText(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getDouble(),
        in.getText());
  }
}
