package org.treezag.job.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.treezag.internal.tree.Newick;
import org.treezag.job.trees.SummaryTree;
import org.treezag.job.trees.SummaryTree.Node;

/** A summary tree in the annotated NEXUS that FigTree reads, under TreeAnnotator's names. */
final class FigTreeFile {
  private static final MathContext DIGITS = new MathContext(10);

  private final List<Node> nodes;
  private final double origin;
  private final Writer out;

  private FigTreeFile(List<Node> nodes, double origin, Writer out) {
    this.nodes = nodes;
    this.origin = origin;
    this.out = out;
  }

  /** The origin is the date of height 0 as a decimal year, or NaN if there are no dates. */
  static void write(SummaryTree tree, double origin, Writer out) throws IOException {
    List<String> labels =
        tree.nodes().stream().filter(v -> v.tips() == 1).map(v -> Newick.quote(v.name())).toList();
    NexusTrees.writeTaxa(labels, out);
    out.write("tree summary = [&R] ");
    new FigTreeFile(tree.nodes(), origin, out).writeTree(tree.children());
    out.write(";\nEnd;\n");
  }

  /** With a stack of its own, since a ladder of many tips is deeper than Java's. */
  private void writeTree(List<List<Integer>> children) throws IOException {
    int[] written = new int[nodes.size()];
    Deque<Integer> open = new ArrayDeque<>(List.of(nodes.size() - 1));
    while (!open.isEmpty()) {
      int place = open.element();
      List<Integer> below = children.get(place);
      if (written[place] < below.size()) {
        out.write(written[place] == 0 ? '(' : ',');
        open.push(below.get(written[place]++));
      } else {
        out.write(below.isEmpty() ? String.valueOf(place + 1) : ")");
        annotate(nodes.get(open.pop()));
      }
    }
  }

  private void annotate(Node node) throws IOException {
    out.write("[&height=" + number(node.height()));
    out.write(",height_95%_HPD={" + number(node.low()) + "," + number(node.high()) + "}");
    if (!Double.isNaN(origin)) {
      out.write(",date=" + number(origin - node.height()));
      out.write(
          ",date_95%_HPD={"
              + number(origin - node.high())
              + ","
              + number(origin - node.low())
              + "}");
    }
    out.write(node.tips() > 1 ? ",posterior=" + number(node.support()) + "]" : "]");
    if (node.parent() >= 0) {
      out.write(":" + number(Math.max(0, nodes.get(node.parent()).height() - node.height())));
    }
  }

  /** Always with a point, since FigTree will not colour or scale by a mix of integers and reals. */
  private static String number(double value) {
    String text = new BigDecimal(value).round(DIGITS).stripTrailingZeros().toPlainString();
    return text.contains(".") ? text : text + ".0";
  }
}
