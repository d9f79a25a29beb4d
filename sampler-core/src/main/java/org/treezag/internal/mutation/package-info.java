/** Internal: how fast sequences change, and into what. */
package org.treezag.internal.mutation;
