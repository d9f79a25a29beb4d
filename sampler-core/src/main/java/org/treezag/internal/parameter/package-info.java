/** Internal: named parameters, the parts of a model that own them, and default priors. */
package org.treezag.internal.parameter;
