/** Internal: what is computed from an alignment alone. */
package org.treezag.internal.alignment;
