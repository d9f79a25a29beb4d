package org.treezag.job.sweep;

import java.util.Map;
import org.treezag.data.Alignment;

/** The data that chains run on, and if it was simulated, the true value of each statistic. */
public record Dataset(Alignment alignment, Map<String, Double> truth) {}
