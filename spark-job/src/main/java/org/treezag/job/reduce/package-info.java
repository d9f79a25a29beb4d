/** The reduce stage: from the checkpoints of a cell to its rows in the tables. */
package org.treezag.job.reduce;
