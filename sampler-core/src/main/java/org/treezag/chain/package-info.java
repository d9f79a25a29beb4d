/** Runs one chain on one posterior. Start at {@link org.treezag.chain.Chain}. */
package org.treezag.chain;
