package org.treezag.job.sweep;

import java.util.OptionalDouble;
import org.treezag.data.Alignment;

/** The data that chains run on, and the truth behind it if it was simulated. */
public record Dataset(Alignment alignment, OptionalDouble trueTheta, OptionalDouble trueHeight) {}
