package org.treezag.internal.simulate;

import org.treezag.data.Alignment;

/** A simulated data set, with the theta and the tree height that gave rise to it. */
public record Simulation(Alignment data, double theta, double height) {}
