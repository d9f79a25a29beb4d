package org.treezag.job.cli;

import java.util.Map;
import org.treezag.job.input.Location;
import org.treezag.job.input.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of the commands that read a data file. */
final class DataOptions {
  private static final Map<String, String> HELP =
      Map.ofEntries(
          Map.entry(
              "sites", "S The length of the locus, if the file leaves out sites that do not vary."),
          Map.entry(
              "region",
              "CONTIG[:START-END] The part of a VCF to use. With both ends, it also gives the locus length."),
          Map.entry(
              "reference", "FASTA The reference sequence, for the sites that a VCF leaves out."),
          Map.entry(
              "outgroup",
              "NAME A sample to leave out, which shows the ancestral states for infinite sites."),
          Map.entry(
              "ancestral",
              "SOURCE Ancestral states for infinite sites: major, or a VCF's reference or aa."),
          Map.entry(
              "drop-sites",
              "KIND Sites that infinite sites may drop: none (default), unusable, conflicting, all."),
          Map.entry("exclude", "NAMES Samples to leave out, with commas between them."),
          Map.entry(
              "ploidy",
              "N Sequences for each sample of a VCF. With 1, a heterozygote is an ambiguity code."),
          Map.entry(
              "missing-calls",
              "AS What a missing call in a VCF means: unknown (default) or reference."),
          Map.entry(
              "counts",
              "HOW auto takes each haplotype's count from the file's own notation; none ignores it."),
          Map.entry(
              "dates",
              "SOURCE Sampling dates: names (the last field of each), or the path of a table."),
          Map.entry("ages", "SOURCE The same, in years before the present."),
          Map.entry("name-column", "COLUMN The table's column of names, by heading or number."),
          Map.entry(
              "date-column", "COLUMN The table's column of dates or ages, by heading or number."),
          Map.entry("date-order", "ORDER day-first or month-first, for dates such as 01/02/2011."));

  @Parameters(
      paramLabel = "DATA",
      description =
          "FASTA, NEXUS, PHYLIP, Clustal, MAPLE, VCF, ms output or a haplotype table, plain or"
              + " packed with gzip, xz or zstd.")
  private String file = "";

  private final KeyOptions keys = new KeyOptions();

  @Spec(Spec.Target.MIXEE)
  void addKeysTo(CommandSpec command) {
    keys.addTo(command, ReadOptions.KEYS, HELP);
  }

  Location location() {
    return Location.of(file);
  }

  ReadOptions toReadOptions() {
    return ReadOptions.of(keys.values(), Location.of(""));
  }
}
