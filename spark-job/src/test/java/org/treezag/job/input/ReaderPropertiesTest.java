package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;

class ReaderPropertiesTest {
  private static final String DAMAGE = "\n\t >;,'\"[]{}()#=/|.:-019ANé\0";
  private static final ReadOptions DROP_ALL = Reading.options("drop-sites", "all");

  @Property(tries = 600, seed = "5")
  void whatIsWrittenIsReadBack(
      @ForAll Formats format,
      @ForAll @IntRange(min = 2, max = 12) int n,
      @ForAll @IntRange(min = 1, max = 40) int sites,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<String> names = names(random, n);
    List<String> rows = rows(random, n, sites, format == Formats.VCF ? "ACGTN" : "AACCGGTTNRY");
    Reading reading = Reading.of(format.write(names, rows));
    assertEquals(names, reading.names());
    assertEquals(rows, reading.rows());
  }

  @Property(tries = 200, seed = "6")
  void msAndCountedTablesAreReadBack(
      @ForAll @IntRange(min = 2, max = 12) int n,
      @ForAll @IntRange(min = 1, max = 40) int sites,
      @ForAll long seed) {
    List<String> rows = rows(new Random(seed), n, sites, "01");
    assertEquals(rows, Reading.of(ms(rows)).rows());
    assertEquals(
        rows.stream().flatMap(row -> List.of(row, row).stream()).toList(),
        Reading.of(table(rows)).rows());
  }

  @Property(tries = 4000, seed = "7")
  void aDamagedFileGivesAResultOrAClearRefusal(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(Formats.values().length + 2);
    List<String> binary = rows(random, 4, 9, "01");
    StringBuilder text =
        new StringBuilder(
            kind < Formats.values().length
                ? Formats.values()[kind].write(names(random, 4), rows(random, 4, 9, "ACGT"))
                : random.nextBoolean() ? ms(binary) : table(binary));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      damage(text, random);
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (random.nextInt(10) == 0) {
      bytes = Reading.gzip(bytes);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
    try {
      for (Locus locus : Reading.of(bytes, DROP_ALL).loci()) {
        Alignment data = locus.asRead();
        assertTrue(locus.forInfiniteSites().segregatingSites() <= data.segregatingSites());
      }
    } catch (BadInputException refusal) {
      String message = refusal.getMessage();
      assertTrue(message.matches("(?s).*\\.data(, line \\d+)?: .{10,400}"), message);
      assertFalse(message.matches("(?s).*(Exception|null|out of bounds|java\\.).*"), message);
    }
  }

  private static void damage(StringBuilder text, Random random) {
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + 1 + random.nextInt(20));
    char symbol = DAMAGE.charAt(random.nextInt(DAMAGE.length()));
    switch (random.nextInt(6)) {
      case 0 -> text.setCharAt(at, symbol);
      case 1 -> text.insert(at, symbol);
      case 2 -> text.deleteCharAt(at);
      case 3 -> text.delete(at, end);
      case 4 -> text.insert(at, text.substring(at, end));
      default -> text.setLength(at);
    }
  }

  private static List<String> names(Random random, int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> "s" + i + "_" + word(random, random.nextInt(7), "aT09_.|:,'[(é"))
        .toList();
  }

  private static List<String> rows(Random random, int n, int sites, String symbols) {
    return IntStream.range(0, n).mapToObj(i -> word(random, sites, symbols)).toList();
  }

  private static String word(Random random, int length, String symbols) {
    StringBuilder word = new StringBuilder();
    random.ints(length, 0, symbols.length()).forEach(i -> word.append(symbols.charAt(i)));
    return word.toString();
  }

  private static String ms(List<String> rows) {
    int sites = rows.get(0).length();
    return "ms %s 1 -t 2\n7 8 9\n\n//\nsegsites: %s\npositions:%s\n%s\n"
        .formatted(rows.size(), sites, " 0.5".repeat(sites), String.join("\n", rows));
  }

  private static String table(List<String> rows) {
    return String.join("", rows.stream().map(row -> row.replaceAll(".", "$0 ") + "2\n").toList());
  }
}
