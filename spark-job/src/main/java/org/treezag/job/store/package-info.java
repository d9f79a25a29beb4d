/** A result folder on any Hadoop file system: its lock, checkpoints and Parquet tables. */
package org.treezag.job.store;
