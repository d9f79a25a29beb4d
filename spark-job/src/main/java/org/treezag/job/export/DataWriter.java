package org.treezag.job.export;

import java.io.PrintWriter;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;

/**
 * Writes simulated data: FASTA for DNA or to keep the dates in names, and a haplotype table for
 * anything else.
 */
public final class DataWriter {
  private DataWriter() {}

  /** Writes the alignment's listed sites. */
  public static void write(Alignment data, PrintWriter out) {
    if (data.alphabet().equals(Alphabet.DNA) || data.times().isPresent()) {
      for (int sample = 0; sample < data.n(); sample++) {
        out.print(
            ">"
                // A whole number is read as a year only if it has four digits.
                + data.names().get(sample).replaceFirst("\\|-?\\d+$", "$0.0")
                + "\n"
                + (data.listedSites() == 0 ? "0" : data.haplotype(data.haplotypeOf(sample)))
                + "\n");
      }
      return;
    }
    for (int h = 0; h < data.haplotypes(); h++) {
      // A row needs a site, and under infinite sites a column of 0s says that nothing mutated.
      String states = data.listedSites() == 0 ? "0" : data.haplotype(h);
      StringBuilder row = new StringBuilder();
      states.chars().forEach(state -> row.append((char) state).append(' '));
      out.print(row.append(data.count(h)).append('\n'));
    }
  }
}
