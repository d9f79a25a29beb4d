/** A user's target as code: compiled or read while planning, and loaded wherever chains run. */
package org.treezag.job.code;
