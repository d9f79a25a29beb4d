package org.treezag.job.cli;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.job.input.Location;
import org.treezag.job.input.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read a data file. */
final class DataOptions {
  @Parameters(
      paramLabel = "DATA",
      description =
          "FASTA, NEXUS, PHYLIP, Clustal, MAPLE, VCF, ms output or a haplotype table, plain or"
              + " packed with gzip, xz or zstd.")
  private String file = "";

  @Option(
      names = "--sites",
      paramLabel = "S",
      description = "The length of the locus, if the file leaves out sites that do not vary.")
  private @Nullable Integer sites;

  @Option(
      names = "--region",
      paramLabel = "CONTIG[:START-END]",
      description = "The part of a VCF to use. With both ends, it also gives the locus length.")
  private @Nullable String region;

  @Option(
      names = "--reference",
      paramLabel = "FASTA",
      description = "The reference sequence, for the sites that a VCF leaves out.")
  private @Nullable String reference;

  @Option(
      names = "--outgroup",
      paramLabel = "NAME",
      description = "A sample to leave out, which shows the ancestral states for infinite sites.")
  private @Nullable String outgroup;

  @Option(
      names = "--ancestral",
      paramLabel = "SOURCE",
      description = "Ancestral states for infinite sites: major, or a VCF's reference or aa.")
  private @Nullable String ancestral;

  @Option(
      names = "--drop-sites",
      paramLabel = "KIND",
      description =
          "Sites that infinite sites may drop: none (default), unusable, conflicting, all.")
  private @Nullable String dropSites;

  @Option(
      names = "--exclude",
      paramLabel = "NAMES",
      description = "Samples to leave out, with commas between them.")
  private @Nullable String exclude;

  @Option(
      names = "--ploidy",
      paramLabel = "N",
      description =
          "Sequences for each sample of a VCF. With 1, a heterozygote is an ambiguity code.")
  private @Nullable String ploidy;

  @Option(
      names = "--missing-calls",
      paramLabel = "AS",
      description = "What a missing call in a VCF means: unknown (default) or reference.")
  private @Nullable String missingCalls;

  @Option(
      names = "--counts",
      paramLabel = "HOW",
      description =
          "auto takes each haplotype's count from the file's own notation; none ignores it.")
  private @Nullable String counts;

  @Option(
      names = "--dates",
      paramLabel = "SOURCE",
      description = "Sampling dates: names (the last field of each), or the path of a table.")
  private @Nullable String dates;

  @Option(
      names = "--ages",
      paramLabel = "SOURCE",
      description = "The same, in years before the present.")
  private @Nullable String ages;

  @Option(
      names = "--name-column",
      paramLabel = "COLUMN",
      description = "The table's column of names, by heading or number.")
  private @Nullable String nameColumn;

  @Option(
      names = "--date-column",
      paramLabel = "COLUMN",
      description = "The table's column of dates or ages, by heading or number.")
  private @Nullable String dateColumn;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, for dates such as 01/02/2011.")
  private @Nullable String dateOrder;

  Location location() {
    return Location.of(file);
  }

  ReadOptions toReadOptions() {
    Map<String, @Nullable String> given = new HashMap<>();
    given.put("sites", sites == null ? null : sites.toString());
    given.put("region", region);
    given.put("reference", reference);
    given.put("outgroup", outgroup);
    given.put("ancestral", ancestral);
    given.put("drop-sites", dropSites);
    given.put("exclude", exclude);
    given.put("ploidy", ploidy);
    given.put("missing-calls", missingCalls);
    given.put("counts", counts);
    given.put("dates", dates);
    given.put("ages", ages);
    given.put("name-column", nameColumn);
    given.put("date-column", dateColumn);
    given.put("date-order", dateOrder);
    return ReadOptions.of(given, Location.of(""));
  }
}
