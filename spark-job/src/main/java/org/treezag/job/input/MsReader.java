package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Lines.Line;

/** The output of ms, scrm and msprime. Each replicate is a data set. */
final class MsReader {
  static final String FORMAT = "ms";
  static final Pattern REPLICATE_START = Pattern.compile("//([\\s\\d.eE+-]*+)|segsites:.*");

  private static final Pattern COMMAND = Pattern.compile("\\S\\s++(\\d++)\\s++(\\d++)(\\s|$)");
  private static final Pattern SEGSITES = Pattern.compile("segsites:\\s*(\\d+)");
  private static final Pattern OTHER_OUTPUT = Pattern.compile("[(\\[{]|time:|prob:|SFS:");
  private static final Pattern OTHER_ASSUMPTIONS = Pattern.compile("\\s-(r|c|I|G|e[A-Za-z]+)\\s");
  private static final int UNKNOWN = -1;

  private final Lines lines;
  private final List<Matrix> replicates = new ArrayList<>();
  private int samples = UNKNOWN;
  private int promisedReplicates = UNKNOWN;

  /** Replicates without mutations that came before anything had shown the sample size. */
  private int waitingForSize;

  private MsReader(Lines lines) {
    this.lines = lines;
  }

  static List<Matrix> read(Lines lines) {
    return new MsReader(lines).read();
  }

  private List<Matrix> read() {
    Line line = lines.next();
    if (line != null && !startsReplicate(line)) {
      readCommand(line);
    }
    while (line != null && !startsReplicate(line)) {
      line = lines.next();
    }
    while (line != null) {
      line = readReplicate(line);
    }
    if (replicates.isEmpty()) {
      throw lines.file().refusal("no sequences, and no ms command line that gives the sample size");
    }
    if (promisedReplicates != UNKNOWN && promisedReplicates != replicates.size()) {
      throw lines
          .file()
          .refusal(
              "found %s, but the command on the first line asks for %s"
                  .formatted(Plural.of(replicates.size(), "replicate"), promisedReplicates));
    }
    return replicates;
  }

  private void readCommand(Line line) {
    Matcher command = COMMAND.matcher(line.text());
    // A line of seeds alone is no command.
    if (command.find() && line.text().chars().anyMatch(Character::isLetter)) {
      samples = Words.cappedNumber(command.group(1));
      promisedReplicates = Words.cappedNumber(command.group(2));
      Limits.requireReadable(lines.file(), line.number(), samples, 0);
      requireRoom(line, promisedReplicates);
    }
    if (OTHER_ASSUMPTIONS.matcher(line.text()).find()) {
      lines.note("simulated with recombination or demography, which treezag's models leave out");
    }
  }

  /** Reads from a replicate's first line, and returns the next replicate's. */
  private @Nullable Line readReplicate(Line start) {
    Line line = start.text().strip().startsWith("//") ? nextOwnLine() : start;
    Matcher segsites = SEGSITES.matcher(line == null ? "" : line.text().strip());
    if (line == null || !segsites.matches()) {
      throw lines.refusal(
          line == null ? start : line,
          "expected 'segsites: N'; simulate with -t, and without -transpose-segsites");
    }
    int sites = Words.cappedNumber(segsites.group(1));
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    Limits.requireReadable(lines.file(), line.number(), Math.max(samples, 1), sites);
    for (line = nextOwnLine(); line != null && !startsReplicate(line); line = nextOwnLine()) {
      String text = line.text().strip();
      if (text.startsWith("positions:")) {
        int positions = new StringTokenizer(text.substring("positions:".length())).countTokens();
        if (positions != sites) {
          throw lines.refusal(
              line, "found " + Plural.of(positions, "position") + ", but segsites is " + sites);
        }
      } else {
        matrix.add(name(matrix.rows().size()), line.number()).append(text, line.number());
      }
    }
    matrix.requireLength(sites, "segsites is");
    finish(start, matrix, sites);
    return line;
  }

  private void finish(Line start, MatrixBuilder matrix, int sites) {
    requireRoom(start, replicates.size() + waitingForSize + 1);
    int found = matrix.rows().size();
    if (sites == 0 && samples == UNKNOWN) {
      waitingForSize++;
    } else if (sites == 0) {
      replicates.add(withoutMutations(start));
    } else if (samples != UNKNOWN && found != samples) {
      throw lines.refusal(
          start, "this replicate has " + Plural.of(found, "sequence") + ", not " + samples);
    } else {
      samples = found;
      requireRoom(start, replicates.size() + waitingForSize + 1);
      for (; waitingForSize > 0; waitingForSize--) {
        replicates.add(withoutMutations(start));
      }
      replicates.add(matrix.build(FORMAT, Alphabet.BINARY, true));
    }
  }

  private Matrix withoutMutations(Line line) {
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    for (int sample = 0; sample < samples; sample++) {
      matrix.add(name(sample), line.number());
    }
    return matrix.build(FORMAT, Alphabet.BINARY, true);
  }

  private void requireRoom(Line line, long count) {
    if (count > Limits.REPLICATES) {
      throw lines.refusal(line, Limits.exceeded(Limits.REPLICATES, "replicates"));
    }
    if (count * samples > Limits.SAMPLES_OVER_REPLICATES) {
      throw lines.refusal(
          line, Limits.exceeded(Limits.SAMPLES_OVER_REPLICATES, "samples over all replicates"));
    }
  }

  /** Passes over trees, times and spectra. */
  private @Nullable Line nextOwnLine() {
    Line line = lines.next();
    while (line != null && OTHER_OUTPUT.matcher(line.text().stripLeading()).lookingAt()) {
      line = lines.next();
    }
    return line;
  }

  private static boolean startsReplicate(Line line) {
    return REPLICATE_START.matcher(line.text().strip()).matches();
  }

  /** The number that ms gives this sample in its own trees; shared by all replicates. */
  private static String name(int sample) {
    return String.valueOf(sample + 1).intern();
  }
}
