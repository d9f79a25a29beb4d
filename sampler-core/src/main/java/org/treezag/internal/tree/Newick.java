package org.treezag.internal.tree;

import java.util.List;
import java.util.regex.Pattern;

/** Writes trees in Newick form, with branch lengths in coalescent units. */
public final class Newick {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9.]+");
  private static final int DECIMALS = 12;
  private static final long UNIT = 1_000_000_000_000L;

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
    while (true) {
      while (node >= tree.leaves()) {
        text.append('(');
        node = tree.child(node, 0);
      }
      text.append(labels.get(node));
      appendLength(text, tree, node);
      while (node == tree.child(tree.parent(node), 1)) {
        node = tree.parent(node);
        text.append(')');
        if (node == tree.root()) {
          return text.append(';').toString();
        }
        appendLength(text, tree, node);
      }
      text.append(',');
      node = tree.sibling(node);
    }
  }

  /** Rounds heights and not lengths, so that the written tree is exactly ultrametric. */
  private static void appendLength(StringBuilder text, RankedTree tree, int node) {
    long length =
        Math.round(tree.height(tree.parent(node)) * UNIT) - Math.round(tree.height(node) * UNIT);
    text.append(':').append(length / UNIT).append(UNIT + length % UNIT);
    text.setCharAt(text.length() - DECIMALS - 1, '.');
  }
}
