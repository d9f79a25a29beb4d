/** Moments that merge. */
package org.treezag.stats;
