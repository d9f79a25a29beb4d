package org.treezag.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;

/** Data sets and models for tests and benchmarks. */
public final class Samples {
  /** Not reversible, with unequal exit rates and a change that takes two jumps. */
  public static final String CYCLIC = "matrix(XYZ; 0.2, 0.8, 0; 0, 0, 1; 0.5, 0.1, 0.4)";

  public static final String HKY = "hky(5; 0.4, 0.1, 0.2, 0.3)";

  public static final List<String> FINITE_MODELS =
      List.of(
          "two-state",
          "jc69",
          HKY,
          "gtr(1, 3, 0, 0.7, 4, 1; 0.1, 0.2, 0.3, 0.4)",
          CYCLIC,
          "matrix(01; 0.7, 0.3; 0.9, 0.1)");

  public static final List<String> PRIORS =
      List.of("flat", "gamma(2, 1)", "lognormal(0.5, 0.6)", "uniform(1, 2.5)");

  private Samples() {}

  /** A file under {@code small/}, or else one from the reference data, without which tests skip. */
  public static Alignment read(String name) {
    return parse(text(name));
  }

  /** The same for a FASTA file whose names end in a decimal year, or a whole or partial date. */
  public static Alignment readDated(String name) {
    String text = text(name);
    List<String> fields =
        text.lines()
            .filter(line -> line.startsWith(">"))
            .map(line -> line.strip().replaceAll(".*\\|", ""))
            .toList();
    boolean calendar = fields.stream().anyMatch(field -> field.contains("-"));
    List<double[]> dates =
        fields.stream()
            .map(field -> interval(calendar && field.length() == 4 ? field + "-XX-XX" : field))
            .toList();
    return parse(text)
        .withTimes(
            SamplingTimes.dates(
                dates.stream().mapToDouble(ends -> ends[0]).toArray(),
                dates.stream().mapToDouble(ends -> ends[1]).toArray()));
  }

  private static double[] interval(String date) {
    if (date.endsWith("-XX-XX")) {
      int year = Integer.parseInt(date.substring(0, 4));
      return new double[] {year, year + 1.0};
    }
    if (date.matches("\\d{4}-\\d\\d(-XX)?")) {
      YearMonth month = YearMonth.parse(date.substring(0, 7));
      return new double[] {year(month.atDay(1), 0), year(month.atEndOfMonth(), 1)};
    }
    double exact = date.contains("-") ? year(LocalDate.parse(date), 0.5) : Double.parseDouble(date);
    return new double[] {exact, exact};
  }

  private static double year(LocalDate day, double share) {
    return day.getYear() + (day.getDayOfYear() - 1 + share) / day.lengthOfYear();
  }

  /** A model from its name and keys, all separated by bars. */
  public static Model model(String text) {
    return Model.parse(
        text.replaceFirst("^hky \\|", "hky(1; .25, .25, .25, .25) |")
            .replaceFirst("^gtr \\|", "gtr(1, 1, 1, 1, 1, 1; .25, .25, .25, .25) |"));
  }

  /** Controls of which none is fixed. */
  public static Controls freeControls() {
    return new Controls(name -> OptionalDouble.empty());
  }

  private static String text(String name) {
    try (InputStream in = open(name)) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream open(String name) throws IOException {
    if (name.startsWith("small/")) {
      return Samples.class.getResourceAsStream("/" + name);
    }
    Path file = Path.of(System.getProperty("treezag.shared", "../shared"), "data", name);
    if (!Files.exists(file)) {
      assertFalse(Boolean.getBoolean("treezag.requireAll"), file + " is missing");
      abort(file + " is missing");
    }
    return name.endsWith(".gz")
        ? new GZIPInputStream(Files.newInputStream(file))
        : Files.newInputStream(file);
  }

  private static Alignment parse(String text) {
    List<String> sequences = new ArrayList<>();
    if (text.startsWith(">")) {
      for (String record : text.substring(1).split(">")) {
        String lines = record.substring(record.indexOf('\n'));
        sequences.add(lines.replaceAll("\\s", "").toUpperCase(Locale.ROOT).replace('U', 'T'));
      }
      return of(Alphabet.DNA, sequences);
    }
    for (String line : text.strip().split("\n")) {
      String[] words = line.strip().split("\\s+");
      String haplotype = String.join("", Arrays.copyOf(words, words.length - 1));
      sequences.addAll(Collections.nCopies(Integer.parseInt(words[words.length - 1]), haplotype));
    }
    return of(Alphabet.BINARY, sequences);
  }

  /** Sequences, separated by spaces, in a model's alphabet. */
  public static Alignment of(String model, String sequences) {
    return of(MutationModel.parse(model).alphabet(), List.of(sequences.split(" ")));
  }

  public static Alignment of(Alphabet alphabet, List<String> sequences) {
    List<String> names = IntStream.range(0, sequences.size()).mapToObj(i -> "s" + i).toList();
    return Alignment.of(alphabet, names, sequences);
  }
}
