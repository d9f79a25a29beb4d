/** Internal: the samplers for a user's target, and the trial that it gets first. */
package org.treezag.internal.custom;
