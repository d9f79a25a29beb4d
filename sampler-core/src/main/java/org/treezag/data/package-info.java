/** Aligned sequences, and the exception that every refusal of input uses. */
package org.treezag.data;
