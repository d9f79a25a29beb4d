package org.treezag.internal.custom;

import org.treezag.custom.CustomTarget;
import org.treezag.custom.MetropolisTarget;
import org.treezag.custom.ZigZagTarget;
import org.treezag.data.BadInputException;

/**
 * A sampler for a user's target, by the kinds of move that it makes.
 *
 * @param name as the user knows it
 * @param stepLength the process time of one step
 */
public record TargetSampler(String name, boolean flows, boolean jumps, double stepLength) {
  void requireMethodsOf(CustomTarget<?> target) {
    if (flows && !(target instanceof ZigZagTarget)) {
      throw new BadInputException(name + " needs a target that implements ZigZagTarget");
    }
    if (jumps && !(target instanceof MetropolisTarget)) {
      throw new BadInputException(name + " needs a target that implements MetropolisTarget");
    }
  }
}
