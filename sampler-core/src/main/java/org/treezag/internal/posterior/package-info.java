/** Internal: what samplers need to know of a density, whatever the model. */
package org.treezag.internal.posterior;
