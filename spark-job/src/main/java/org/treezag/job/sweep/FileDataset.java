package org.treezag.job.sweep;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.job.input.DataWarning;

/** A data set that was read while planning, and travels with the plan. */
final class FileDataset implements SequenceSpec {
  private static final long serialVersionUID = 1;

  private final String id;
  private final String name;
  private final String file;
  private final int replicate;
  private final int n;
  private final int sites;
  private final byte[] encoded;
  private final DataWarning[] warnings;

  /** The replicate is 0 for a file's only data set. */
  FileDataset(String name, String file, int replicate, Alignment data, List<DataWarning> warnings) {
    this.warnings = warnings.toArray(DataWarning[]::new);
    this.name = name;
    this.file = file;
    this.replicate = replicate;
    this.n = data.n();
    this.sites = data.sites();
    this.encoded = AlignmentBytes.pack(data);
    this.id = Fingerprint.id("file", name, replicate, AlignmentBytes.encode(data));
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int n() {
    return n;
  }

  @Override
  public int sites() {
    return sites;
  }

  @Override
  public String source() {
    return file;
  }

  @Override
  public OptionalInt replicate() {
    return replicate == 0 ? OptionalInt.empty() : OptionalInt.of(replicate);
  }

  @Override
  public boolean isObserved() {
    return true;
  }

  @Override
  public List<DataWarning> warnings() {
    return List.of(warnings);
  }

  @Override
  public Dataset load() {
    return new Dataset(AlignmentBytes.decode(encoded), Map.of());
  }
}
