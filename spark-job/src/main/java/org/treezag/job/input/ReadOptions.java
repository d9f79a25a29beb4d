package org.treezag.job.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/**
 * What the user says about a data file beyond its name. Null means "not said".
 *
 * @param sites the length of the locus, if the file lists only some of its sites
 * @param region the contig, or {@code contig:start-end}, to take from a VCF
 * @param reference a FASTA file that gives the sites a VCF leaves out
 * @param outgroup a sample that shows the ancestral states, and is not fitted
 * @param ancestral another source of ancestral states: major, reference or aa
 * @param dropSites the sites that infinite sites may drop: none, unusable, conflicting or all
 */
public record ReadOptions(
    @Nullable Integer sites,
    @Nullable String region,
    @Nullable Location reference,
    @Nullable String outgroup,
    @Nullable String ancestral,
    @Nullable String dropSites) {

  /** The file alone. */
  public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, null);

  /** Refuses values and combinations that suit no file. */
  public ReadOptions {
    if (sites != null && (sites < 1 || sites > Limits.LOCUS_LENGTH)) {
      throw new BadInputException("sites must be from 1 to " + Limits.LOCUS_LENGTH);
    }
    requireOneOf("ancestral", ancestral, List.of("major", "reference", "aa"));
    requireOneOf("drop-sites", dropSites, List.of("none", "unusable", "conflicting", "all"));
    if (outgroup != null && ancestral != null) {
      throw new BadInputException("give outgroup or ancestral, not both");
    }
    if (sites != null && reference != null) {
      throw new BadInputException("give sites or reference, not both");
    }
  }

  boolean drops(String kind) {
    return kind.equals(dropSites) || "all".equals(dropSites);
  }

  private static void requireOneOf(String key, @Nullable String value, List<String> allowed) {
    if (value != null && !allowed.contains(value)) {
      throw new BadInputException(
          key + " must be one of " + String.join(", ", allowed) + ", not " + Words.quote(value));
    }
  }
}
