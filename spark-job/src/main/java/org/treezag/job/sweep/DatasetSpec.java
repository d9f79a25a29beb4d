package org.treezag.job.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.treezag.job.input.DataWarning;

/** All that a machine needs to produce a cell's data, with no access to the user's files. */
public sealed interface DatasetSpec extends Serializable permits SequenceSpec, TargetDataset {
  /** Derived from the name and the content. */
  String id();

  /** The name in the sweep file, which all points of its axes share. */
  String name();

  /** The file, or a description of the simulation. */
  String source();

  /** Counted from 1, for a simulation or for one of several data sets in a file. */
  OptionalInt replicate();

  /** The number of samples, or 0 for a user's target. */
  default int n() {
    return 0;
  }

  /** The number of sites, or 0 if there are none or only the simulation will show it. */
  default int sites() {
    return 0;
  }

  /** The theta of a simulation, if it is fixed. */
  default OptionalDouble simulatedTheta() {
    return OptionalDouble.empty();
  }

  /** The prior from which a simulation draws its theta, if it does. */
  default Optional<String> simulatedThetaPrior() {
    return Optional.empty();
  }

  /** The years over which a simulation spreads its samples, if it dates them. */
  default OptionalDouble span() {
    return OptionalDouble.empty();
  }

  /** Whether the data came from a file, and so may not suit its model. */
  default boolean isObserved() {
    return false;
  }

  /** The signs, found on reading it, that the data would give a wrong answer. */
  default List<DataWarning> warnings() {
    return List.of();
  }
}
