package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treezag.data.BadInputException;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.WrittenDate.Span;
import org.treezag.job.input.WrittenDate.Year;

/** Gives each sample its date or age, from its name or from a table. */
final class SampleTimes {
  private static final String AGE = "(\\d{1,10}(?:[.,]\\d+)?(?:[eE][+-]?\\d\\d?)?)";
  private static final Pattern AGES =
      Pattern.compile("\\+?" + AGE + "(?: ?(?:[/\\p{Pd}]|to) ?" + AGE + ")?(?i: ?(?:cal )?BP)?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DECIMAL =
      Pattern.compile("\\.(\\d{1,2}(?!\\d)|\\d{4})|(^0|\\d{4})\\.");
  private static final Pattern NOT_KNOWN = Pattern.compile("(?i)|[-?.X]+|#?N/?A|NaN|null|unknown");

  /**
   * A sample's time as it is written.
   *
   * @param place the file, and the line if there is one
   */
  record Entry(String text, String place) {}

  private final ReadOptions options;
  private final boolean ages;
  private final String noun;
  private final DateColumn column;
  private final boolean shortYears;

  /** Whether some age shows that a point marks decimals, and not thousands. */
  private boolean decimalPoints;

  private SampleTimes(ReadOptions options, DateColumn column, boolean shortYears) {
    this.options = options;
    this.ages = options.has("ages");
    this.noun = ages ? "age" : "date";
    this.column = column;
    this.shortYears = shortYears;
  }

  /**
   * The times that the options ask for.
   *
   * @param samples the name in the file of each sequence's sample
   */
  static SamplingTimes read(
      String source, List<String> samples, ReadOptions options, Consumer<String> notes) {
    Location table = options.timeTable();
    List<List<Entry>> entries;
    DateColumn column;
    if (table == null) {
      List<String> texts =
          options.has("ages")
              ? samples.stream().map(NameDates::lastField).toList()
              : NameDates.dates(samples);
      column = new DateColumn();
      texts.forEach(column::see);
      entries = texts.stream().map(text -> List.of(new Entry(text, source))).toList();
    } else {
      TimeTable read = TimeTable.read(table, samples, options, notes);
      column = read.column();
      entries = samples.stream().map(read::entries).toList();
    }
    // The 7 of sample_7 is no year, nor is a 7 among years such as 2014.
    boolean shortYears =
        (table != null || samples.stream().allMatch(name -> name.matches(".*\\|[^_/ ]*")))
            && entries.stream()
                .flatMap(List::stream)
                .noneMatch(entry -> NameDates.isPlainlyADate(entry.text()));
    return new SampleTimes(options, column, shortYears)
        .times(table == null ? source : table.toString(), samples, entries);
  }

  private SamplingTimes times(String file, List<String> samples, List<List<Entry>> entries) {
    requireAll(file, samples, entries);
    decimalPoints =
        ages
            && entries.stream()
                .flatMap(List::stream)
                .anyMatch(e -> DECIMAL.matcher(e.text()).find());
    double[] low = new double[samples.size()];
    double[] high = new double[samples.size()];
    for (int sample = 0; sample < low.length; sample++) {
      Span span = agreed(samples.get(sample), entries.get(sample));
      low[sample] = span.low();
      high[sample] = span.high();
    }
    return ages ? SamplingTimes.ages(low, high) : SamplingTimes.dates(low, high);
  }

  private void requireAll(String file, List<String> samples, List<List<Entry>> entries) {
    List<String> lacking = new ArrayList<>();
    for (int sample = 0; sample < samples.size(); sample++) {
      if (entries.get(sample).stream().allMatch(SampleTimes::isBlank)) {
        lacking.add(samples.get(sample));
      }
    }
    if (!lacking.isEmpty()) {
      List<String> names = lacking.stream().distinct().toList();
      throw new BadInputException(
          "%s: no %s for %s: %s. %s"
              .formatted(
                  file,
                  noun,
                  Plural.of(names.size(), "sample"),
                  Words.names(names),
                  options.timeTable() == null
                      ? "It must end the name, after '|', '_', '/' or a space"
                      : "Each needs a row under its name; a range will do for an uncertain one"));
    }
  }

  private static boolean isBlank(Entry entry) {
    return NOT_KNOWN.matcher(entry.text()).matches();
  }

  private Span agreed(String sample, List<Entry> entries) {
    List<Entry> filled = entries.stream().filter(entry -> !isBlank(entry)).toList();
    Entry first = filled.get(0);
    Span span = span(sample, first);
    for (Entry other : filled.subList(1, filled.size())) {
      if (!span(sample, other).equals(span)) {
        throw new BadInputException(
            "%s: sample %s has two %ss, %s and %s"
                .formatted(
                    other.place(),
                    Words.quote(sample),
                    noun,
                    Words.quote(first.text()),
                    Words.quote(other.text())));
      }
    }
    return span;
  }

  private Span span(String sample, Entry entry) {
    try {
      return ages ? age(entry.text()) : date(entry.text());
    } catch (BadInputException e) {
      throw new BadInputException(
          "%s: the %s of sample %s, %s, %s"
              .formatted(
                  entry.place(),
                  noun,
                  Words.quote(sample),
                  Words.quote(entry.text()),
                  e.getMessage()),
          e);
    }
  }

  private Span date(String text) {
    WrittenDate date = DateShapes.parse(text);
    if (date == null) {
      throw new BadInputException("is no date such as 2011-01-25, 2011-01 or 2011.07");
    }
    Span span = date.span(column.conventionFor(date, options.text("date-order")));
    if (date instanceof Year year && year.bare() && !year.isRecent() && !shortYears) {
      throw new BadInputException(
          "is no year of four digits; if it is meant, write " + text + ".0");
    }
    return span;
  }

  private Span age(String text) {
    Matcher range = AGES.matcher(text);
    if (!range.matches()) {
      throw new BadInputException(
          "is no number of years before the present, such as 0, 4500 or 4000-5000");
    }
    double one = years(range.group(1));
    double other = range.group(2) == null ? one : years(range.group(2));
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  private double years(String number) {
    if (THOUSANDS.matcher(number).matches() && !(decimalPoints && number.contains("."))) {
      throw new BadInputException(
          "may have a mark of thousands or of decimals; remove it, or write four decimals");
    }
    return Double.parseDouble(number.replace(',', '.'));
  }

  static boolean isAge(String text) {
    return AGES.matcher(text).matches();
  }
}
