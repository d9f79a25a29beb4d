package org.treezag.job.sweep;

/** A data set of aligned sequences. */
public sealed interface SequenceSpec extends DatasetSpec permits FileDataset, SimulatedDataset {
  /** Decodes or simulates the data, the same every time. */
  Dataset load();
}
