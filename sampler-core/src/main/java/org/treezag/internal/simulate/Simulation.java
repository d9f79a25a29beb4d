package org.treezag.internal.simulate;

import java.util.Map;
import org.treezag.data.Alignment;

/**
 * A simulated data set, with the theta and the tree height that gave rise to it.
 *
 * @param truth the value of each further statistic
 */
public record Simulation(Alignment data, double theta, double height, Map<String, Double> truth) {}
