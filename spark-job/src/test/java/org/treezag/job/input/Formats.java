package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes one DNA alignment in each format that keeps names and sequences. */
enum Formats {
  FASTA,
  FASTA_WRAPPED,
  NEXUS,
  NEXUS_WRAPPED,
  NEXUS_INTERLEAVED,
  PHYLIP_RELAXED,
  PHYLIP_STRICT,
  PHYLIP_WRAPPED,
  PHYLIP_INTERLEAVED,
  VCF,
  TABLE;

  private static final int WIDTH = 7;

  String write(List<String> names, List<String> rows) {
    int sites = rows.get(0).length();
    String counts = names.size() + " " + sites + "\n";
    return switch (this) {
      case FASTA -> sequential(">%s\n", names, rows, sites);
      case FASTA_WRAPPED -> sequential(">%s\n", names, rows, WIDTH);
      case NEXUS -> nexus("", names, sites, sequential("%s ", quoted(names), rows, sites));
      case NEXUS_WRAPPED -> nexus("", names, sites, sequential("%s\n", quoted(names), rows, WIDTH));
      case NEXUS_INTERLEAVED ->
          nexus(
              "interleave matchchar=.",
              names,
              sites,
              interleaved("%s [a [nested] remark] ", true, quoted(names), matched(rows)));
      case PHYLIP_RELAXED -> counts + sequential("%s ", names, rows, sites);
      case PHYLIP_STRICT -> counts + sequential("%-10s", names, rows, sites);
      case PHYLIP_WRAPPED -> counts + sequential("%-10s", names, rows, WIDTH);
      case PHYLIP_INTERLEAVED -> counts + interleaved("%-10s", false, names, rows);
      case VCF -> vcf(names, rows);
      case TABLE -> table(names, rows);
    };
  }

  private static String sequential(String label, List<String> names, List<String> rows, int width) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < names.size(); i++) {
      text.append(label.formatted(names.get(i)));
      text.append(rows.get(i).replaceAll("(.{1," + width + "})", "$1\n"));
    }
    return text.toString();
  }

  private static String interleaved(
      String label, boolean repeatNames, List<String> names, List<String> rows) {
    StringBuilder text = new StringBuilder();
    int sites = rows.get(0).length();
    for (int start = 0; start < sites; start += WIDTH) {
      for (int i = 0; i < names.size(); i++) {
        text.append(start == 0 || repeatNames ? label.formatted(names.get(i)) : "");
        text.append(rows.get(i), start, Math.min(sites, start + WIDTH)).append('\n');
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String nexus(String format, List<String> names, int sites, String matrix) {
    return """
        #NEXUS
        [written for a test; don't mind [this]]
        begin taxa; dimensions ntax = %s; taxlabels %s; end;
        BEGIN CHARACTERS;
          DIMENSIONS NCHAR=%s;
          FORMAT DATATYPE=DNA MISSING=? GAP=- %s;
          MATRIX
        %s;
        END;
        begin trees; tree t = [&R] (('a;end;':1,b:1):1,c:2); end;
        """
        .formatted(names.size(), String.join(" ", quoted(names)), sites, format, matrix);
  }

  private static List<String> quoted(List<String> names) {
    return names.stream().map(name -> "'" + name.replace("'", "''") + "'").toList();
  }

  private static List<String> matched(List<String> rows) {
    List<String> matched = new ArrayList<>(List.of(rows.get(0)));
    for (String row : rows.subList(1, rows.size())) {
      char[] states = row.toCharArray();
      for (int site = 0; site < states.length; site++) {
        states[site] = states[site] == rows.get(0).charAt(site) ? '.' : states[site];
      }
      matched.add(new String(states));
    }
    return matched;
  }

  /** Lists every site, so that the file alone carries the whole alignment. */
  private static String vcf(List<String> names, List<String> rows) {
    StringBuilder text = new StringBuilder(vcfHeader(names));
    for (int site = 0; site < rows.get(0).length(); site++) {
      text.append("chr\t").append(site + 1).append("\t.\tA\tC,G,T\t.\tPASS\t.\tGT");
      for (String row : rows) {
        int allele = "ACGT".indexOf(row.charAt(site));
        text.append('\t').append(allele < 0 ? "." : allele);
      }
      text.append('\n');
    }
    return text.toString();
  }

  static String vcfHeader(List<String> names) {
    return "##fileformat=VCFv4.3\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t"
        + String.join("\t", names)
        + "\n";
  }

  private static String table(List<String> names, List<String> rows) {
    return String.join(
        "",
        IntStream.range(0, names.size())
            .mapToObj(i -> '"' + names.get(i) + "\"," + rows.get(i).replaceAll(".", "$0,") + "1\n")
            .toList());
  }
}
