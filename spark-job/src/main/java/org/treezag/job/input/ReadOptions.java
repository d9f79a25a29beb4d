package org.treezag.job.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/** What the user says about a data file beyond its name. Null means "not said". */
public final class ReadOptions {
  /** The options' names, as sweep keys and as flags. */
  public static final List<String> KEYS =
      List.of(
          "sites",
          "region",
          "reference",
          "outgroup",
          "ancestral",
          "drop-sites",
          "exclude",
          "ploidy",
          "missing-calls",
          "counts",
          "dates",
          "ages",
          "name-column",
          "date-column",
          "date-order");

  /** The file alone. */
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  private static final String NAMES = "names";
  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "ancestral", List.of("major", "reference", "aa"),
          "drop-sites", List.of("none", "unusable", "conflicting", "all"),
          "ploidy", List.of("1", "2", "3", "4", "5", "6", "7", "8"),
          "missing-calls", List.of("unknown", "reference"),
          "counts", List.of("auto", "none"),
          "date-order", List.of("day-first", "month-first"));

  /** A location for each file, a number for {@code sites}, and otherwise text. */
  private final Map<String, Object> values;

  private ReadOptions(Map<String, Object> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /**
   * Refuses values and combinations that suit no file.
   *
   * @param given each option's text, under one of {@link #KEYS}
   * @param folder where relative paths start
   */
  public static ReadOptions of(Map<String, ? extends @Nullable String> given, Location folder) {
    if (!KEYS.containsAll(given.keySet())) {
      throw new IllegalArgumentException("not all reading options: " + given.keySet());
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (String key : KEYS) {
      String text = given.get(key);
      if (text != null) {
        values.put(key, parse(key, text, folder));
      }
    }
    ReadOptions options = new ReadOptions(values);
    options.requireConsistent();
    return options;
  }

  private static Object parse(String key, String text, Location folder) {
    List<String> allowed = CHOICES.get(key);
    if (allowed != null && !allowed.contains(text)) {
      throw new BadInputException(
          key + " must be one of " + String.join(", ", allowed) + ", not " + Words.quote(text));
    }
    return switch (key) {
      case "sites" -> {
        int sites = text.matches("\\d+") ? Words.cappedNumber(text) : 0;
        if (sites < 1 || sites > Limits.LOCUS_LENGTH) {
          throw new BadInputException("sites must be from 1 to " + Limits.LOCUS_LENGTH);
        }
        yield sites;
      }
      case "reference" -> folder.resolve(text);
      case "dates", "ages" -> text.equals(NAMES) ? text : folder.resolve(text);
      default -> text;
    };
  }

  private void requireConsistent() {
    requireNotBoth("outgroup", "ancestral");
    requireNotBoth("sites", "reference");
    requireNotBoth("dates", "ages");
    for (String key : List.of("name-column", "date-column")) {
      if (has(key) && timeTable() == null) {
        throw new BadInputException(key + " needs dates or ages to be the path of a table");
      }
    }
    if (has("date-order") && !has("dates")) {
      throw new BadInputException("date-order needs dates");
    }
  }

  private void requireNotBoth(String one, String other) {
    if (has(one) && has(other)) {
      throw new BadInputException("give " + one + " or " + other + ", not both");
    }
  }

  /** The options that were given, in the order of {@link #KEYS}. A file is a {@link Location}. */
  public Map<String, Object> given() {
    return values;
  }

  /** Whether the samples get dates or ages. */
  public boolean hasTimes() {
    return has("dates") || has("ages");
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  @Nullable String text(String key) {
    return (String) values.get(key);
  }

  /** The length of the locus, if the file lists only some of its sites. */
  @Nullable Integer sites() {
    return (Integer) values.get("sites");
  }

  @Nullable Region region() {
    String text = text("region");
    return text == null ? null : Region.parse(text);
  }

  @Nullable Location reference() {
    return (Location) values.get("reference");
  }

  /** The table of dates or ages, unless they stand in the names. */
  @Nullable Location timeTable() {
    return values.get(has("ages") ? "ages" : "dates") instanceof Location table ? table : null;
  }

  boolean takesCounts() {
    return "auto".equals(text("counts"));
  }

  boolean drops(String kind) {
    return kind.equals(text("drop-sites")) || "all".equals(text("drop-sites"));
  }
}
