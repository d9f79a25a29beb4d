/** Internal: numbers and counts as text that is the same on every JDK and in every locale. */
package org.treezag.internal.text;
