/** Internal: tuning values that adapt in burn-in, and counts of accepted moves. */
package org.treezag.internal.tuning;
