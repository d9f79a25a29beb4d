/** Internal: the fast zig-zag process on trees. */
package org.treezag.internal.flow;
