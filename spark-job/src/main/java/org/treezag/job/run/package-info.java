/** Runs a plan's chains on Spark, in slices that are bounded in time and committed as they end. */
package org.treezag.job.run;
