package org.treezag.internal.tree;

import java.util.List;
import java.util.regex.Pattern;

/** Writes trees in Newick form. */
public final class Newick {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9.]+");

  /** Lengths have 12 decimals, or as many as keep the root's height within a long. */
  private static final long FINEST_UNIT = 1_000_000_000_000L;

  private final List<String> labels;

  /** A writer for trees whose leaves have these names. */
  public Newick(List<String> names) {
    labels = names.stream().map(Newick::quote).toList();
  }

  /** A name as a Newick label. Underscores are quoted, since bare ones mean spaces. */
  public static String quote(String name) {
    return PLAIN.matcher(name).matches() ? name : "'" + name.replace("'", "''") + "'";
  }

  /** The tree's text. The walk follows parent links, so depth costs no stack. */
  public String write(RankedTree tree) {
    StringBuilder text = new StringBuilder();
    int node = tree.root();
    long unit = FINEST_UNIT;
    while (unit > 1 && tree.height(node) * unit > 1e18) {
      unit /= 10;
    }
    while (true) {
      while (node >= tree.leaves()) {
        text.append('(');
        node = tree.child(node, 0);
      }
      text.append(labels.get(node));
      appendLength(text, tree, node, unit);
      while (node == tree.child(tree.parent(node), 1)) {
        node = tree.parent(node);
        text.append(')');
        if (node == tree.root()) {
          return text.append(';').toString();
        }
        appendLength(text, tree, node, unit);
      }
      text.append(',');
      node = tree.sibling(node);
    }
  }

  /** Rounds heights and not lengths, so that leaves of one height are written exactly level. */
  private static void appendLength(StringBuilder text, RankedTree tree, int node, long unit) {
    if (unit == 1) {
      text.append(':').append(tree.edgeLength(node));
      return;
    }
    long length =
        Math.round(tree.height(tree.parent(node)) * unit) - Math.round(tree.height(node) * unit);
    int point = text.append(':').append(length / unit).length();
    text.append(unit + length % unit).setCharAt(point, '.');
  }
}
