/** Internal: the four samplers, put together from the process and the moves. */
package org.treezag.internal.sampler;
