/** Writes the files that other programs read. */
package org.treezag.job.export;
