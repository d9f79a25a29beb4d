/** Boils a run's tables down in Spark, and writes the result into one self-contained page. */
@NullMarked
package org.treezag.job.report;

import org.jspecify.annotations.NullMarked;
