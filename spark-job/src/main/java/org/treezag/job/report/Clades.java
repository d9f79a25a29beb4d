package org.treezag.job.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Reads a tree of the {@code trees} table as its list of clades. */
final class Clades {
  /** A set of leaves, and the height of their common ancestor. */
  record Clade(BitSet leaves, double height) {}

  private final String newick;
  private int at;

  private Clades(String newick) {
    this.newick = newick;
  }

  /**
   * The internal nodes, children before parents.
   *
   * @param leafNumbers each name's bit; names not seen before are added
   */
  static List<Clade> of(String newick, Map<String, Integer> leafNumbers) {
    return new Clades(newick).read(leafNumbers);
  }

  private List<Clade> read(Map<String, Integer> leafNumbers) {
    List<Clade> clades = new ArrayList<>();
    Deque<BitSet> open = new ArrayDeque<>();
    // All leaves are at height 0, so any child's height plus its branch is its parent's height.
    double height = 0;
    while (newick.charAt(at) != ';') {
      switch (newick.charAt(at)) {
        case '(' -> {
          at++;
          open.push(new BitSet());
        }
        case ',' -> at++;
        case ':' -> {
          at++;
          height += Double.parseDouble(word());
        }
        case ')' -> {
          at++;
          BitSet leaves = open.pop();
          clades.add(new Clade(leaves, height));
          if (!open.isEmpty()) {
            open.element().or(leaves);
          }
        }
        default -> {
          String name = newick.charAt(at) == '\'' ? quotedName() : word();
          open.element().set(leafNumbers.computeIfAbsent(name, unseen -> leafNumbers.size()));
          height = 0;
        }
      }
    }
    return clades;
  }

  private String word() {
    int start = at;
    while (":,);".indexOf(newick.charAt(at)) < 0) {
      at++;
    }
    return newick.substring(start, at);
  }

  private String quotedName() {
    int start = at;
    while (newick.charAt(at) == '\'') {
      at = newick.indexOf('\'', at + 1) + 1;
      if (at == 0) {
        throw new IllegalArgumentException("a stored tree has a quote that is never closed");
      }
    }
    return newick.substring(start + 1, at - 1).replace("''", "'");
  }
}
