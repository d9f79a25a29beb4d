/** Internal: aligned sequences held as their differences from a consensus. */
package org.treezag.internal.sparse;
