package org.treezag.job.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns that end a haplotype table: one count, or one for each population.
 *
 * @param totalled whether the last is the sum of the others
 */
record CountColumns(int columns, boolean totalled) {
  static final CountColumns ONE = new CountColumns(1, false);
  static final Pattern COUNT = Pattern.compile("\\+?(\\d+)");
  static final Pattern COUNT_HEADING =
      Pattern.compile("(?i)n|counts?|freq(uency)?|multiplicity|copies|samples|number");

  private static final Pattern OF_A_GROUP =
      Pattern.compile("(?i).*(count|freq).*|n[ _.(].*|.*[ _.]n");
  private static final Pattern TOTAL = Pattern.compile("(?i).*total.*|sum|all");

  /** A count of 0 or 1 looks like a site, but its heading is of another kind than the sites'. */
  static CountColumns under(List<String> header, int firstSite, List<String> firstRow) {
    int last = header.size() - 1;
    if (last - firstSite < 2) {
      return ONE;
    }
    String site = shape(header.get(firstSite));
    boolean total = TOTAL.matcher(header.get(last)).matches();
    boolean count = COUNT_HEADING.matcher(header.get(last)).matches();
    String group = count ? "" : shape(header.get(total ? last - 1 : last));
    Predicate<String> ofAGroup =
        heading ->
            OF_A_GROUP.matcher(heading).matches()
                || (!shape(heading).equals(site) && List.of(group, "").contains(shape(heading)));
    int from = last;
    while (from > firstSite + 1 && ofAGroup.test(header.get(from - 1))) {
      from--;
    }
    if (!total && !count) {
      return new CountColumns(header.size() - from, false);
    }
    boolean addsUp =
        last - from > 1
            && sum(firstRow.subList(from, last)) == sum(firstRow.subList(last, last + 1));
    return addsUp ? new CountColumns(header.size() - from, true) : ONE;
  }

  /** What the headings s1 and s22 share. All that hold no digit share "". */
  private static String shape(String heading) {
    return heading.matches("\\D*") ? "" : heading.replaceAll("\\d+", "0");
  }

  /** A row's number of samples, or 0 if its cells do not give one. */
  int in(List<String> cells) {
    return sum(cells.subList(cells.size() - (totalled ? 1 : columns), cells.size()));
  }

  private static int sum(List<String> cells) {
    long sum = 0;
    for (String cell : cells) {
      Matcher count = COUNT.matcher(cell);
      if (!count.matches()) {
        return 0;
      }
      sum += Words.cappedNumber(count.group(1));
    }
    return (int) Math.min(sum, Integer.MAX_VALUE);
  }
}
