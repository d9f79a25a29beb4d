package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;

/** One chain's posterior, in the form that the Gibbs zig-zag asks a kind of model for. */
public interface Target {
  Alignment data();

  Model model();

  Position position();

  /** The mutations on the tree, and the moves that draw them. */
  History newHistory(Controls controls);
}
