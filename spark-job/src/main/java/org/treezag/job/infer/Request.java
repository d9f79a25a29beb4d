package org.treezag.job.infer;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.job.input.Location;
import org.treezag.job.input.ReadOptions;
import org.treezag.job.sweep.ModelChoice;

/**
 * What the user asked of {@code infer}.
 *
 * @param model null to have one chosen
 * @param keys the model keys that were given, for a model that is chosen
 */
public record Request(
    Location file,
    ReadOptions options,
    @Nullable ModelChoice model,
    Map<String, String> keys,
    String prior,
    String sampler,
    int chains,
    int targetEss,
    long seed) {}
