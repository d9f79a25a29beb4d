/** Internal: the population's size through time, and the coalescent that it gives. */
package org.treezag.internal.demography;
