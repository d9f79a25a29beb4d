package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treezag.data.Alphabet;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.WrittenDate.Year;

/** Looks for signs that a matrix is not what the models take it for. */
final class DataChecks {
  private static final int FEWEST_SITES = 12;
  private static final double MOSTLY = 0.8;

  /** Where most sites of a whole locus vary, more than this share of them have three states. */
  private static final double REPEATED = 0.15;

  private static final double NEARLY_EMPTY = 0.05;
  private static final int NAMES_TO_JUDGE = 1000;
  private static final int FIRST_LIKELY_YEAR = 1800;
  private static final int LAST_LIKELY_YEAR = 2100;

  private DataChecks() {}

  static Optional<DataWarning> onlyVariableSites(Matrix matrix) {
    int sites = matrix.columns();
    int[] states = new int[sites];
    for (char state : matrix.alphabet().symbols().toCharArray()) {
      int[] carriers = matrix.rows().carriers(state, row -> 1);
      IntStream.range(0, sites).filter(site -> carriers[site] > 0).forEach(site -> states[site]++);
    }
    long variable = IntStream.of(states).filter(count -> count > 1).count();
    long repeated = IntStream.of(states).filter(count -> count > 2).count();
    boolean mostly =
        matrix.alphabet().equals(Alphabet.DNA)
            && sites >= 2 * FEWEST_SITES
            && variable >= MOSTLY * sites
            && repeated < REPEATED * variable;
    // In a huge sample every site does vary, but then nearly all have mutated many times.
    boolean all = variable == sites && sites >= FEWEST_SITES && repeated < MOSTLY * sites;
    if (!mostly && !all) {
      return Optional.empty();
    }
    return Optional.of(
        new DataWarning(
            "only-variable-sites",
            "%s of the %s vary, so the others seem to have been cut out, and every figure per site"
                    .formatted(variable == sites ? "all" : variable, Plural.of(sites, "site"))
                + " would be too high. Give the length of the locus as sites"));
  }

  static Optional<DataWarning> emptySamples(Matrix matrix, Distances distances) {
    List<String> empty =
        IntStream.range(0, matrix.names().size())
            .filter(row -> distances.known(row) < NEARLY_EMPTY * matrix.columns())
            .mapToObj(matrix.samples()::get)
            .distinct()
            .toList();
    if (empty.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new DataWarning(
            "empty-sample",
            "little or nothing is known of %s: under 5%% of the %s. Such samples slow the chains"
                    .formatted(Words.names(empty), Plural.of(matrix.columns(), "site"))
                + " and deepen the tree; leave them out with exclude"));
  }

  static Optional<DataWarning> datedNames(Matrix matrix) {
    List<String> all = matrix.samples();
    int step = 1 + all.size() / NAMES_TO_JUDGE;
    List<String> names =
        IntStream.iterate(0, i -> i < all.size(), i -> i + step).mapToObj(all::get).toList();
    List<String> endings = NameDates.dates(names);
    List<String> dated = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (isLikelyADate(endings.get(i))) {
        dated.add(names.get(i));
      }
    }
    if (dated.size() >= MOSTLY * names.size()
        && endings.stream().filter(DataChecks::isLikelyADate).distinct().count() > 1) {
      return Optional.of(datedNames("dates", dated));
    }
    // Ages look like any numbers, except that several modern samples have 0.
    boolean aged =
        names.stream().allMatch(name -> name.matches(".*[|_]\\d+(\\.\\d+)?"))
            && names.stream().filter(name -> name.matches(".*[|_]0(\\.0+)?")).count() > 1
            && names.stream().anyMatch(name -> name.matches(".*[|_][1-9]\\d{3,}(\\.\\d+)?"));
    return aged ? Optional.of(datedNames("ages", names)) : Optional.empty();
  }

  private static DataWarning datedNames(String option, List<String> names) {
    return new DataWarning(
        "dated-names",
        "the names seem to end in %s, as %s does, but the samples were taken to be from one time."
                .formatted(option, Words.quote(names.get(0)))
            + " Set %s to names".formatted(option));
  }

  private static boolean isLikelyADate(String text) {
    WrittenDate date = DateShapes.parse(text);
    if (date instanceof Year year) {
      return year.value() >= FIRST_LIKELY_YEAR && year.value() <= LAST_LIKELY_YEAR;
    }
    // Eight digits are more often an accession than a date.
    return date instanceof WrittenDate.Calendar day
        ? day.year() >= FIRST_LIKELY_YEAR && day.year() <= LAST_LIKELY_YEAR && day.month() <= 12
        : date != null;
  }
}
