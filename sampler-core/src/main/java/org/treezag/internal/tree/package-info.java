/** Internal: ranked trees and the changes that can be made to them. */
package org.treezag.internal.tree;
