package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Lines.Line;
import org.treezag.job.input.MatrixBuilder.Row;

/**
 * PHYLIP. A file does not say how its names end or how its lines are ordered, so every dialect is
 * tried, and all that fit the header's counts must agree.
 */
final class PhylipReader {
  /** Samples and sites, then option letters. A first number of 0 or 1 starts a haplotype table. */
  static final Pattern HEADER =
      Pattern.compile("\\s*+([2-9]|[1-9]\\d++)\\s++(\\d++)(\\s[\\sA-Za-z]*+)?");

  private static final int STRICT_WIDTH = 10;
  private static final Pattern SPACE = Pattern.compile("\\s");
  private static final Pattern WIDE_GAP = Pattern.compile("\t| {2}");
  private static final Pattern NAME_THEN_STATES = Pattern.compile("(?i)\\S+\\s+[ACGT01]{3,}");
  private static final String AUTHORITY = "the header says";

  private enum Names {
    RELAXED,
    STRICT,
    WIDELY_SPACED
  }

  private enum Layout {
    SEQUENTIAL,
    INTERLEAVED,
    INTERLEAVED_WITH_NAMES
  }

  private final Location file;
  private final List<Line> body;
  private final int samples;
  private final int sites;
  private final Names names;
  private final MatrixBuilder matrix;

  /** How far this dialect got; the refusal of the one that got furthest is the most telling. */
  private int progress;

  private PhylipReader(Location file, List<Line> body, int samples, int sites, Names names) {
    this.file = file;
    this.body = body;
    this.samples = samples;
    this.sites = sites;
    this.names = names;
    this.matrix = new MatrixBuilder(file);
  }

  static Matrix read(Lines lines, @Nullable Alphabet expected) {
    Line first = lines.next();
    Matcher header = HEADER.matcher(first == null ? "" : first.text());
    if (first == null || !header.matches()) {
      throw lines.file().refusal("a PHYLIP file starts with its numbers of samples and sites");
    }
    int samples = Words.cappedNumber(header.group(1));
    int sites = Words.cappedNumber(header.group(2));
    Limits.requireReadable(lines.file(), first.number(), samples, sites);
    List<Line> body = new ArrayList<>();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (body.size() == Limits.PHYLIP_LINES) {
        throw lines.refusal(line, Limits.exceeded(Limits.PHYLIP_LINES, "lines in a PHYLIP file"));
      }
      body.add(line);
    }
    return agreedReading(lines, body, samples, sites, expected);
  }

  private static Matrix agreedReading(
      Lines lines, List<Line> body, int samples, int sites, @Nullable Alphabet expected) {
    Location file = lines.file();
    Matrix agreed = null;
    BadInputException refusal = file.refusal("no sequences follow the header");
    int furthest = 0;
    for (Names names : Names.values()) {
      for (Layout layout : Layout.values()) {
        PhylipReader dialect = new PhylipReader(file, body, samples, sites, names);
        Matrix reading;
        try {
          reading = dialect.read(layout, expected);
        } catch (BadInputException e) {
          if (dialect.progress > furthest) {
            furthest = dialect.progress;
            refusal = e;
          }
          continue;
        }
        if (agreed != null && !agreed.equals(reading)) {
          throw file.refusal(
              "this PHYLIP file fits its header in two ways, such as interleaved and sequential;"
                  + " save it with each sequence on one line");
        }
        if (agreed == null) {
          dialect.matrix.noteDots(lines::note);
        }
        agreed = reading;
      }
    }
    if (agreed == null) {
      throw refusal;
    }
    return agreed;
  }

  private Matrix read(Layout layout, @Nullable Alphabet expected) {
    if (layout == Layout.SEQUENTIAL) {
      readSequential();
    } else {
      readInterleaved(layout == Layout.INTERLEAVED_WITH_NAMES);
    }
    if (matrix.rows().size() < samples) {
      throw file.refusal(
          "found "
              + Plural.of(matrix.rows().size(), "sample")
              + ", but the header says "
              + samples);
    }
    matrix.requireLength(sites, AUTHORITY);
    if (names == Names.STRICT && matrix.rows().stream().allMatch(PhylipReader::swallowedStates)) {
      throw file.refusal("the sequences are longer than the header's " + sites + " sites");
    }
    progress++;
    return matrix.build("PHYLIP", expected, false);
  }

  /** A header that counts too few sites can make the start of each sequence pass for a name. */
  private static boolean swallowedStates(Row row) {
    return row.name().length() == STRICT_WIDTH && NAME_THEN_STATES.matcher(row.name()).matches();
  }

  private void readSequential() {
    Row row = null;
    for (Line line : body) {
      progress++;
      if (row == null || row.length() == sites) {
        if (matrix.rows().size() == samples) {
          throw surplus(line);
        }
        row = startRow(line);
      } else {
        extend(row, line.text(), line);
      }
    }
  }

  private void readInterleaved(boolean namesRepeat) {
    for (Line line : body) {
      int index = progress++;
      if (index < samples) {
        startRow(line);
        continue;
      }
      Row row = matrix.rows().get(index % samples);
      if (row.length() == sites) {
        throw surplus(line);
      }
      String text = line.text().stripLeading();
      if (namesRepeat && !text.startsWith(row.name())) {
        throw file.refusal(line.number(), "expected more of sample " + Words.quote(row.name()));
      }
      extend(row, namesRepeat ? text.substring(row.name().length()) : text, line);
    }
  }

  private Row startRow(Line line) {
    String text = names == Names.STRICT ? line.text() : line.text().stripLeading();
    int end = Math.min(STRICT_WIDTH, text.length());
    if (names != Names.STRICT) {
      Matcher gap = (names == Names.RELAXED ? SPACE : WIDE_GAP).matcher(text);
      end = gap.find() ? gap.start() : text.length();
    }
    Row row = matrix.add(text.substring(0, end).strip(), line.number());
    row.append(text.substring(end), line.number());
    if (row.length() > sites) {
      throw matrix.wrongLength(row, row.length(), sites, AUTHORITY);
    }
    return row;
  }

  private void extend(Row row, String text, Line line) {
    int before = row.length();
    row.append(text, line.number());
    if (row.length() > sites) {
      throw file.refusal(
          line.number(),
          "sample %s has %s before this line and %s with it, but the header says %s"
              .formatted(Words.quote(row.name()), Plural.of(before, "site"), row.length(), sites));
    }
  }

  private BadInputException surplus(Line line) {
    return file.refusal(
        line.number(),
        "more data than the header's " + samples + " samples of " + Plural.of(sites, "site"));
  }
}
