package org.treezag.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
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
    try (InputStream in = open(name)) {
      return parse(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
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
    return Files.newInputStream(file);
  }

  private static Alignment parse(String text) {
    List<String> sequences = new ArrayList<>();
    if (text.startsWith(">")) {
      for (String record : text.substring(1).split(">")) {
        String lines = record.substring(record.indexOf('\n'));
        sequences.add(lines.replaceAll("\\s", "").toUpperCase(Locale.ROOT));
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
