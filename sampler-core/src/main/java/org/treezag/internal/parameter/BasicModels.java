package org.treezag.internal.parameter;

import org.treezag.model.Model;

/** The models of the paper's samplers, which are all that release 0.1.0 had. */
public final class BasicModels {
  private BasicModels() {}

  /** Whether a model has fixed mutation parameters, one rate, no clock and a constant size. */
  public static boolean include(Model model) {
    return model.equals(Model.of(model.mutations()));
  }
}
