package org.treezag.job.input;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.internal.text.Plural;

/** The blocks and commands of a NEXUS file. One DATA or CHARACTERS block gives the alignment. */
final class NexusReader {
  private static final int MOST_SETTINGS = 100;
  private static final Set<String> BOUNDS = Set.of("end", "endblock", "begin");
  private static final Set<String> STARTERS_IN_DATA =
      Set.of("end", "endblock", "begin", "dimensions", "format", "taxlabels", "matrix");

  private final Location file;
  private final NexusScanner scanner;
  private final Set<String> taxa = new HashSet<>();
  private final NexusCounts counts = new NexusCounts();
  private int declaredTaxa;
  private @Nullable MatrixBuilder matrix;

  private NexusReader(Lines lines) {
    this.file = lines.file();
    this.scanner = new NexusScanner(lines);
    scanner.sendCommentsTo(counts::readComment);
  }

  static DataFile.Content read(Lines lines, @Nullable Alphabet expected) {
    NexusReader reader = new NexusReader(lines);
    MatrixBuilder rows = reader.readBlocks();
    rows.noteDots(lines::note);
    Matrix matrix = rows.build("NEXUS", expected, false);
    return new DataFile.Content(List.of(matrix), reader.counts.of(matrix.names()));
  }

  private MatrixBuilder readBlocks() {
    // Titles and other free text between blocks are common, and carry no data.
    for (String word = scanner.keyword(); !word.isEmpty(); ) {
      word =
          word.equals("begin")
              ? readBlock(scanner.word().toLowerCase(Locale.ROOT))
              : scanner.keyword();
    }
    if (matrix == null) {
      throw file.refusal("this NEXUS file has no DATA or CHARACTERS block with a MATRIX");
    }
    return matrix;
  }

  /** Returns the word that ended the block, which is the next one's BEGIN if END is missing. */
  private String readBlock(String block) {
    boolean characters = block.equals("data") || block.equals("characters");
    boolean used = characters || block.equals("taxa");
    Set<String> starters = used ? STARTERS_IN_DATA : BOUNDS;
    Map<String, String> settings = new HashMap<>();
    String command = scanner.skipCommand(starters);
    while (!BOUNDS.contains(command)) {
      if (command.isEmpty()) {
        throw scanner.endsInsideBlock();
      } else if (used && command.matches("dimensions|format")) {
        readSettings(settings);
      } else if (used && command.equals("taxlabels")) {
        readTaxa(settings);
      } else if (characters && command.equals("matrix")) {
        readMatrix(settings);
      } else if (block.equals("traits") && command.equals("matrix")) {
        counts.readTraits(scanner);
      } else if (characters && command.equals("eliminate")) {
        throw scanner.refusal("ELIMINATE is not supported; remove those sites from the matrix");
      } else if (!command.equals(";")) {
        command = scanner.skipCommand(starters);
        continue;
      }
      command = scanner.keyword();
    }
    return command;
  }

  private void readSettings(Map<String, String> settings) {
    while (!scanner.accept(';')) {
      String key = scanner.word().toLowerCase(Locale.ROOT);
      if (key.equals("matrix") || settings.size() > MOST_SETTINGS) {
        throw scanner.refusal("a ';' is missing after DIMENSIONS or FORMAT");
      }
      StringBuilder value = new StringBuilder(scanner.accept('=') ? scanner.word() : "yes");
      if (key.equals("datatype") && scanner.accept('(')) {
        value.append('(');
        while (!scanner.accept(')') && scanner.skipSpace() != ';') {
          value.append(scanner.word());
        }
        value.append(')');
      }
      settings.put(key, value.toString());
    }
  }

  private void readTaxa(Map<String, String> settings) {
    Set<String> listed = new HashSet<>();
    while (!scanner.accept(';')) {
      String name = scanner.name();
      if (!listed.add(name)) {
        throw scanner.refusal("duplicate name " + Words.quote(name) + " in TAXLABELS");
      }
      if (listed.size() > Limits.SAMPLES) {
        throw scanner.refusal(Limits.exceeded(Limits.SAMPLES, "samples"));
      }
      taxa.add(comparable(name));
    }
    declaredTaxa = dimension(settings, "ntax", listed.size());
    if (declaredTaxa != listed.size()) {
      throw scanner.refusal(
          "TAXLABELS has " + Plural.of(listed.size(), "name") + ", but NTAX is " + declaredTaxa);
    }
  }

  private void readMatrix(Map<String, String> settings) {
    if (matrix != null) {
      throw scanner.refusal("a second MATRIX; treezag fits one locus, so keep one in the file");
    }
    int samples = settings.containsKey("ntax") ? dimension(settings, "ntax", 0) : declaredTaxa;
    int sites = dimension(settings, "nchar", 0);
    MatrixBuilder rows = new MatrixBuilder(file);
    Limits.requireReadable(file, scanner.line(), samples, sites);
    new NexusMatrix(scanner, new NexusFormat(settings, scanner), rows, samples, sites).read();
    if (!taxa.isEmpty() && !settings.containsKey("newtaxa")) {
      for (MatrixBuilder.Row row : rows.rows()) {
        if (!taxa.contains(comparable(row.name()))) {
          throw file.refusal(
              row.line(), "sample " + Words.quote(row.name()) + " is not in TAXLABELS");
        }
      }
    }
    matrix = rows;
  }

  private int dimension(Map<String, String> settings, String key, int fallback) {
    String value = settings.getOrDefault(key, String.valueOf(fallback));
    if (!value.matches("\\d+") || Words.cappedNumber(value) == 0) {
      throw scanner.refusal(
          "DIMENSIONS must give " + key.toUpperCase(Locale.ROOT) + " as a whole number from 1 up");
    }
    return Words.cappedNumber(value);
  }

  /** NEXUS takes names to be the same whatever their case, and with underscores for spaces. */
  static String comparable(String name) {
    return name.replace('_', ' ').toLowerCase(Locale.ROOT);
  }
}
