/** Turns a sweep file into a plan of cells and chains, without Spark. */
package org.treezag.job.sweep;
