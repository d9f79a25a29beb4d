/** Internal: Metropolis and Gibbs moves, each of which keeps the posterior. */
package org.treezag.internal.moves;
