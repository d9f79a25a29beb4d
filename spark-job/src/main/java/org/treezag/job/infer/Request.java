package org.treezag.job.infer;

import org.jspecify.annotations.Nullable;
import org.treezag.job.input.Location;
import org.treezag.job.input.ReadOptions;
import org.treezag.job.sweep.ModelChoice;

/**
 * What the user asked of {@code infer}.
 *
 * @param model null to have one chosen
 */
public record Request(
    Location file,
    ReadOptions options,
    @Nullable ModelChoice model,
    String prior,
    String sampler,
    int targetEss,
    long seed) {}
