/** Internal: prior distributions, as text and as densities. */
package org.treezag.internal.prior;
