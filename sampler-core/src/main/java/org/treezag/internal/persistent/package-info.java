/**
 * Internal: a mutation history that lasts from step to step, at a cost that follows its mutations.
 */
package org.treezag.internal.persistent;
