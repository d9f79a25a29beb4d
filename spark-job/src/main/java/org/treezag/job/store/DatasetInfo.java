package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import org.treezag.job.sweep.DatasetSpec;

/** What the sweep says of a data set. A setting that does not apply is NaN, 0 or empty. */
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

  void write(DataOutput out) throws IOException {
    Encoding.writeText(id, out);
    Encoding.writeText(name, out);
    Encoding.writeText(source, out);
    out.writeInt(n);
    out.writeInt(sites);
    out.writeInt(replicate);
    out.writeDouble(simulatedTheta);
    Encoding.writeText(simulatedThetaPrior, out);
  }

  static DatasetInfo read(DataInput in) throws IOException {
    return new DatasetInfo(
        Encoding.readText(in),
        Encoding.readText(in),
        Encoding.readText(in),
        in.readInt(),
        in.readInt(),
        in.readInt(),
        in.readDouble(),
        Encoding.readText(in));
  }
}
