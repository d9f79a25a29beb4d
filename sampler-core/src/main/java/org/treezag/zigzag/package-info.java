/** The zig-zag process for any target on a hybrid space. */
package org.treezag.zigzag;
