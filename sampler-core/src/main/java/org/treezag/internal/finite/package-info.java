/** Internal: pruning, its gradient, and mutation histories under finite sites. */
package org.treezag.internal.finite;
