/** Mutation models and priors on theta. */
package org.treezag.model;
