package org.treezag.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.sparse.Differences;
import org.treezag.internal.sparse.SparseSequences;

/**
 * Named, aligned sequences. Equal sequences are stored once, as a haplotype, and a haplotype as its
 * differences from a consensus. Immutable.
 */
public final class Alignment {
  private final Alphabet alphabet;
  private final List<String> names;
  private final SparseSequences haplotypes;
  private final int[] haplotypeOf;
  private final int[] counts;
  private final int[] unlisted;
  private final int sites;
  private final @Nullable SamplingTimes times;

  private Alignment(
      Alphabet alphabet,
      List<String> names,
      SparseSequences haplotypes,
      int[] haplotypeOf,
      int[] unlisted,
      @Nullable SamplingTimes times) {
    this.times = times;
    this.alphabet = alphabet;
    this.names = List.copyOf(names);
    this.haplotypes = haplotypes;
    this.haplotypeOf = haplotypeOf;
    this.unlisted = unlisted;
    sites = haplotypes.sites() + Arrays.stream(unlisted).sum();
    counts = new int[haplotypes.size()];
    for (int haplotype : haplotypeOf) {
      counts[haplotype]++;
    }
  }

  /** An alignment of at least two upper-case sequences of one length, with different names. */
  public static Alignment of(Alphabet alphabet, List<String> names, List<String> sequences) {
    if (names.size() != sequences.size()) {
      throw new BadInputException(names.size() + " names for " + sequences.size() + " sequences");
    }
    if (names.size() < 2) {
      throw new BadInputException("a genealogy needs at least 2 samples; found " + names.size());
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new BadInputException("two samples are named '" + name + "'");
      }
    }
    if (!(sequences instanceof SparseSequences sparse
        && sparse.symbols().chars().allMatch(symbol -> alphabet.stateSet((char) symbol) != 0))) {
      int sites = sequences.get(0).length();
      for (int sample = 0; sample < names.size(); sample++) {
        requireAligned(alphabet, names.get(sample), sequences.get(sample), sites);
      }
    }
    SparseSequences rows = SparseSequences.of(sequences);
    Map<Differences, Integer> index = new HashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    int[] haplotypeOf = new int[names.size()];
    for (int sample = 0; sample < haplotypeOf.length; sample++) {
      int next = index.size();
      haplotypeOf[sample] = index.computeIfAbsent(rows.differences(sample), unseen -> next);
      if (haplotypeOf[sample] == next) {
        firsts.add(sample);
      }
    }
    SparseSequences haplotypes =
        rows.select(firsts.build().toArray()).centredOn(alphabet.symbols());
    return new Alignment(alphabet, names, haplotypes, haplotypeOf, new int[alphabet.size()], null);
  }

  private static void requireAligned(Alphabet alphabet, String name, String sequence, int sites) {
    if (sequence.length() != sites) {
      throw new BadInputException(
          "sample '" + name + "' has " + sequence.length() + " sites, but the first has " + sites);
    }
    for (int site = 0; site < sites; site++) {
      if (alphabet.stateSet(sequence.charAt(site)) == 0) {
        throw new BadInputException(
            "sample '"
                + name
                + "' has '"
                + sequence.charAt(site)
                + "' at site "
                + (site + 1)
                + ", which is outside the alphabet "
                + alphabet);
      }
    }
  }

  /** The same samples, with this many more sites of each state at which they all agree. */
  public Alignment withUnlistedSites(int[] invariantCountPerState) {
    int[] counted = invariantCountPerState.clone();
    if (counted.length != alphabet.size()
        || Arrays.stream(counted).anyMatch(count -> count < 0)
        || Arrays.stream(counted).asLongStream().sum() + listedSites() > Integer.MAX_VALUE) {
      throw new BadInputException("bad counts of invariant sites: " + Arrays.toString(counted));
    }
    return new Alignment(alphabet, names, haplotypes, haplotypeOf, counted, times);
  }

  /** The same samples, taken at these times. */
  public Alignment withTimes(SamplingTimes given) {
    if (given.n() != n()) {
      throw new BadInputException(given.n() + " sampling times for " + n() + " samples");
    }
    return new Alignment(alphabet, names, haplotypes, haplotypeOf, unlisted, given);
  }

  /** When the samples were taken, if that was given. */
  public Optional<SamplingTimes> times() {
    return Optional.ofNullable(times);
  }

  /** The alphabet of the sequences. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** The number of samples. */
  public int n() {
    return names.size();
  }

  /** The length of the locus: listed and unlisted sites. */
  public int sites() {
    return sites;
  }

  /** The length of each stored sequence. */
  public int listedSites() {
    return haplotypes.sites();
  }

  /** The number of unlisted sites at which every sample has this state. */
  public int unlistedSites(int state) {
    return unlisted[state];
  }

  /** The samples' names, in order. */
  public List<String> names() {
    return names;
  }

  /** The number of different sequences. */
  public int haplotypes() {
    return haplotypes.size();
  }

  /** The index of a sample's haplotype. */
  public int haplotypeOf(int sample) {
    return haplotypeOf[sample];
  }

  /** The haplotypes' listed sites, in order. Each is spelt out when it is asked for. */
  public List<String> sequences() {
    return haplotypes;
  }

  /** A haplotype's listed sites, spelt out anew at each call. */
  public String haplotype(int haplotype) {
    return haplotypes.get(haplotype);
  }

  /** The number of samples that carry a haplotype. */
  public int count(int haplotype) {
    return counts[haplotype];
  }

  /** The states that a haplotype may have at a listed site, one bit each. */
  public int stateSet(int haplotype, int site) {
    return alphabet.stateSet(haplotypes.symbolAt(haplotype, site));
  }

  /** The number of sites at which no one state suits every sample. */
  public int segregatingSites() {
    int[] common = haplotypes.intersect(symbol -> alphabet.stateSet((char) symbol));
    return (int) Arrays.stream(common).filter(states -> states == 0).count();
  }
}
