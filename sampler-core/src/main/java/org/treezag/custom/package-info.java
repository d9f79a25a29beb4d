/** What a user implements to sample a distribution of their own, in a chain or in a sweep. */
package org.treezag.custom;
