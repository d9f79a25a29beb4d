/** Internal: the coalescent simulator. */
package org.treezag.internal.simulate;
