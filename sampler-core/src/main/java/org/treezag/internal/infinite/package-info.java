/** Internal: the posterior given the number of mutations on each edge. */
package org.treezag.internal.infinite;
