/** Reads data files of every supported format into alignments. */
package org.treezag.job.input;
