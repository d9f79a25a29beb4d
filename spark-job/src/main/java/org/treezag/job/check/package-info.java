/** Posterior predictive checks: whether data drawn from a fitted model resemble the real data. */
@NullMarked
package org.treezag.job.check;

import org.jspecify.annotations.NullMarked;
