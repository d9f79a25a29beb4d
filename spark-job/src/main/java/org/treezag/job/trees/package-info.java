/** Reads sampled trees back from their Newick text, and summarises them. It needs no Spark. */
@NullMarked
package org.treezag.job.trees;

import org.jspecify.annotations.NullMarked;
