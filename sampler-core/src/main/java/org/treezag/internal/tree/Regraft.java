package org.treezag.internal.tree;

/** A subtree-prune-regraft that can be taken back exactly. */
public final class Regraft {
  private final RankedTree tree;
  private int node;
  private int sibling;
  private double height;

  public Regraft(RankedTree tree) {
    this.tree = tree;
  }

  /**
   * Moves the subtree under {@code moved} to a height on the edge above {@code target}.
   *
   * @return the change in the log of Kingman's density
   */
  public double apply(int moved, int target, double at) {
    int joint = tree.parent(moved);
    node = moved;
    sibling = tree.sibling(moved);
    height = tree.height(joint);
    tree.regraft(moved, target);
    return -tree.moveMerger(joint, at);
  }

  public void undo() {
    tree.regraft(node, sibling);
    tree.moveMerger(tree.parent(node), height);
  }
}
