/** Internal: random numbers, fast functions and the encoding of saved state. */
package org.treezag.internal.numeric;
