package org.treezag.custom;

import org.treezag.zigzag.HybridTarget;

/**
 * A target for the zig-zag. Speeds are tuned, so they differ between coordinates.
 *
 * @param <M> the type of the mode
 */
public interface ZigZagTarget<M> extends CustomTarget<M>, HybridTarget<M> {}
