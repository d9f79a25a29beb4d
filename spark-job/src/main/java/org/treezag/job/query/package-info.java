/** Opens a result folder to Spark SQL, and prints the answers. */
package org.treezag.job.query;
