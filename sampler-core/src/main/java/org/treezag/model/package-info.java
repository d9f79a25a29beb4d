/** Models of mutation and of the population, and priors on theta. */
package org.treezag.model;
