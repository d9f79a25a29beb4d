/** Error bars and convergence checks for the chains of one cell. Undefined values are NaN. */
@NullMarked
package org.treezag.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
