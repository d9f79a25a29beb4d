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
      description = "FASTA, NEXUS, PHYLIP, VCF, ms output or a haplotype table, gzipped or not.")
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
    return ReadOptions.of(given, Location.of(""));
  }
}
