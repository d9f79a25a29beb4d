package org.treezag.job.input;

import java.io.Serializable;

/**
 * A sign that a file, though it can be read, would give a wrong answer.
 *
 * @param kind a fixed name for scripts, such as {@code outlier}
 * @param message the samples or sites concerned, and the option that cures it
 */
public record DataWarning(String kind, String message) implements Serializable {}
