/** Starts and stops the process's one Spark application. */
package org.treezag.job.spark;
