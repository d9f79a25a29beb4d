package org.treezag.chain;

/**
 * A chain's state at one time of an even grid.
 *
 * @param time the process time or number of scans since burn-in
 * @param theta the mutation rate of the whole locus
 * @param treeHeight the time to the most recent common ancestor
 * @param treeLength the sum of all branch lengths
 * @param logLikelihood log P(data | tree, theta)
 * @param logPosterior the log of the posterior density, up to a constant
 */
public record TracePoint(
    double time,
    double theta,
    double treeHeight,
    double treeLength,
    double logLikelihood,
    double logPosterior) {}
