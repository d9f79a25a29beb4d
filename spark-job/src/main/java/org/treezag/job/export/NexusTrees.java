package org.treezag.job.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Row;

/** A chain's trees in the NEXUS form that BEAST writes. */
final class NexusTrees {
  private final Writer out;
  private final Consumer<String> warnings;
  private final Map<String, String> numberOfLabel = new HashMap<>();

  private NexusTrees(Writer out, Consumer<String> warnings) {
    this.out = out;
    this.warnings = warnings;
  }

  static void write(Iterator<Row> trees, StateGrid states, Path file, Consumer<String> warnings)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new NexusTrees(out, warnings).write(trees, states);
    }
  }

  private void write(Iterator<Row> trees, StateGrid states) throws IOException {
    while (trees.hasNext()) {
      Row tree = trees.next();
      String newick = tree.getAs("newick");
      double time = tree.getDouble(tree.fieldIndex("time"));
      if (numberOfLabel.isEmpty()) {
        numberTaxa(newick);
      }
      String numbered = relabel(newick, label -> numberOfLabel.getOrDefault(label, label));
      out.write("tree STATE_" + states.stateAt(time) + " = [&R] " + numbered + "\n");
    }
    out.write("End;\n");
  }

  /** The order is the same for all chains, so that their files can be combined. */
  private void numberTaxa(String newick) throws IOException {
    List<String> labels = new ArrayList<>();
    relabel(
        newick,
        label -> {
          labels.add(label);
          return label;
        });
    labels.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (String label : labels) {
      numberOfLabel.put(label, String.valueOf(numberOfLabel.size() + 1));
      if (label.contains(";")) {
        warnings.accept("ape's read.nexus cannot read the semicolon in the name " + label);
      }
      if (label.contains("[") || label.contains("]")) {
        warnings.accept("treeannotator cannot read the square brackets in the name " + label);
      }
    }
    writeTaxa(labels, out);
  }

  /** Opens a file up to its first tree, in which the labels are numbered from 1. */
  static void writeTaxa(List<String> labels, Writer out) throws IOException {
    out.write("#NEXUS\n\nBegin taxa;\n\tDimensions ntax=" + labels.size() + ";\n\tTaxlabels\n");
    for (String label : labels) {
      out.write("\t\t" + label + "\n");
    }
    out.write("\t\t;\nEnd;\n\nBegin trees;\n\tTranslate\n");
    for (int i = 0; i < labels.size(); i++) {
      out.write("\t\t" + (i + 1) + " " + labels.get(i) + (i + 1 < labels.size() ? ",\n" : "\n"));
    }
    out.write("\t\t;\n");
  }

  /** Replaces each leaf's label, quotes included. A label runs to the first colon outside them. */
  private static String relabel(String newick, UnaryOperator<String> replacement) {
    StringBuilder result = new StringBuilder();
    int next = 0;
    while (next < newick.length()) {
      char c = newick.charAt(next++);
      result.append(c);
      if ((c == '(' || c == ',') && newick.charAt(next) != '(') {
        int start = next;
        for (boolean quoted = false; quoted || newick.charAt(next) != ':'; next++) {
          quoted ^= newick.charAt(next) == '\'';
        }
        result.append(replacement.apply(newick.substring(start, next)));
      }
    }
    return result.toString();
  }
}
