package org.treezag.job.run;

import java.io.Serializable;
import java.util.List;

/** One task's work: chains to advance in turn, for as long as its time lasts. */
record Slice(List<Assignment> chains, double seconds) implements Serializable {}
