/** Internal: exact path integrals and batches. */
package org.treezag.internal.record;
