package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.job.input.Reading.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.SamplingTimes;
import org.treezag.job.testing.Requirements;

class DatesTest {
  private static final double JANUARY_25 = 2011 + 24.5 / 365;
  private static final double MARCH_4 = 2012 + 63.5 / 366;
  private static final double EXACT = 1e-9;

  @TempDir private Path folder;

  private static String fasta(String... names) {
    return Arrays.stream(names).map(name -> ">" + name + "\nACGT\n").collect(Collectors.joining());
  }

  private static SamplingTimes times(Reading reading) {
    return reading.locus().asRead().times().orElseThrow();
  }

  /** Each sample's earliest and latest date in turn. */
  private static double[] dates(Reading reading) {
    SamplingTimes times = times(reading);
    return IntStream.range(0, 2 * reading.names().size())
        .mapToDouble(i -> i % 2 == 0 ? times.low(i / 2) : times.high(i / 2))
        .toArray();
  }

  private static double[] inNames(String... names) {
    return dates(Reading.of(fasta(names), Reading.options("dates", "names")));
  }

  private Reading withTable(String data, String table, String key, Object value)
      throws IOException {
    Path file = Files.writeString(folder.resolve("dates.txt"), table.replace("\\n", "\n"));
    return Reading.of(data, Reading.options("dates", file, key, value));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a|2011-01-25", "a_2011-01-25", "A/x/2011-01-25", "a b 2011-01-25", "a|b|25-Jan-2011",
        "a_25.01.2011", "a_25/01/2011", "a 25 January 2011", "a|Jan 25, 2011", "a|01/25/2011",
        "a/2011/01/25", "a_2011_01_25", "a|20110125", "a_1|2011-01-25T13:00:00Z", "a_25JAN2011"
      })
  void aCalendarDayStandsForItsNoon(String name) {
    assertArrayEquals(
        new double[] {JANUARY_25, JANUARY_25, MARCH_4, MARCH_4},
        inNames(name, "b|2012-03-04"),
        EXACT);
  }

  @ParameterizedTest
  @CsvSource({
    "a|2014-06, 151, 181",
    "a_2014-06-XX, 151, 181",
    "a|Jun-2014, 151, 181",
    "a|2014-XX-XX, 0, 365",
    "a|2014, 0, 365",
    "A/Texas/12/2014, 0, 365",
    "A/duck/3/4/2014, 0, 365",
    "Cape May 2014, 0, 365",
    "a/2014-03-01/2014-04-15, 59, 105",
    "a|[2014.2:2014.4], 73, 146"
  })
  void aPartialDateIsAnInterval(String name, double firstDay, double lastDay) {
    assertArrayEquals(
        new double[] {2014 + firstDay / 365, 2014 + lastDay / 365, MARCH_4, MARCH_4},
        inNames(name, "b|2012-03-04"),
        EXACT);
  }

  @Test
  void aBareYearIsExactAmongNumbers() {
    assertArrayEquals(
        new double[] {2014, 2014, 2011.25, 2011.25}, inNames("a_2014", "b_2011.25"), EXACT);
    assertArrayEquals(new double[] {0, 0, 12, 12}, inNames("a|0", "b|12"), EXACT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "a @ b|2012 @ no date for 1 sample: 'a'",
        "a|? @ b|2012 @ no date for 1 sample: 'a|?'",
        "a_b @ b|2012 @ sample 'a_b', 'b', is no date",
        "a_1 @ b_2 @ sample 'a_1', '1', is no year",
        "a|7 @ b|2012 @ sample 'a|7', '7', is no year",
        "a|41536 @ b|0 @ use ages",
        "a|2011-02-29 @ b|2012 @ sample 'a|2011-02-29', '2011-02-29', does not exist",
        "a|2011-13 @ b|2012 @ does not exist",
        "a|2011-03-02/2011-03-01 @ b|2012 @ ends before it starts",
        "a|25/01/11 @ b|2012 @ needs a year of four digits",
        "a|01/02/2011 @ b|03/04/2012 @ set date-order",
        "a|25/01/2011 @ b|01/25/2012 @ with the month first ('01/25/2012')"
      })
  void aBadDateIsRefusedByName(String one, String other, String message) {
    assertRefused(() -> inNames(one, other), ".data: ", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a x\t2011-01-25\nb\t2012-03-04\n",
        "b 4 Mar 2012\na x 25 Jan 2011\n",
        "strain\tdate_submitted\tdate\tlength\nz\t2020-01-01\t?\t1999\nb\t2020-01-01\t2012-03-04\t2000\n"
            + "a_x\t2020-01-01\t2011-01-25\t2001\n",
        "Samples as of 2020-01-01,,\n\nWhen,Id,Note\n01/25/2011,a,\"wet,\ncold\"\n03/04/2012,b,\n",
        "sep=;\nname;Collection date\n\"a x\";25.01.2011\nb;4.3.2012\nb;2012-03-04\n",
        "id,year,month,day\na,2011,1,25\nb,2012,3,4\n",
        "a,2011-01-25\nb,04/03/2012\nanother,31/12/2012\n",
        "| id | date |\n|---|---|\n| a x | 2011-01-25 |\n| b | 2012-03-04 |\n"
      })
  void everyFormOfTableGivesTheSameDates(String table) throws IOException {
    assertArrayEquals(
        new double[] {JANUARY_25, JANUARY_25, MARCH_4, MARCH_4},
        dates(withTable(fasta("a x", "b"), table, "date-order", null)),
        EXACT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "a,2011-01-25\\nb,04/03/2012\\n @ date-order @ day-first",
        "id,sent,taken\\na,2020,2011-01-25\\nb,2020,2012-03-04 @ date-column @ Taken",
        "a,2020,2011-01-25\\nb,2020,2012-03-04 @ date-column @ 3",
        "mate,id,date\\nb,a,2011-01-25\\na,b,2012-03-04 @ name-column @ id"
      })
  void whatATableLeavesOpenIsRefusedUntilAnOptionSays(String table, String key, String value)
      throws IOException {
    assertRefused(() -> withTable(fasta("a", "b"), table, key, null), "dates.txt", key);
    assertArrayEquals(
        new double[] {JANUARY_25, JANUARY_25, MARCH_4, MARCH_4},
        dates(withTable(fasta("a", "b"), table, key, value)),
        EXACT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "a,2011\\nc,2012 @ no date for 1 sample: 'b'",
        "a,2011\\nb, @ no date for 1 sample: 'b'",
        "a,2011\\nb,2012\\na,2013 @ line 3: sample 'a' has two dates, '2011' and '2013'",
        "a,2011\\nb,2012-04-31 @ line 2: the date of sample 'b', '2012-04-31', does not exist",
        "a,40568\\nb,40972 @ format the column as dates",
        "x,2011\\ny,2012 @ no cell holds a sample's name"
      })
  void aBadTableIsRefusedByName(String table, String message) {
    assertRefused(
        () -> withTable(fasta("a", "b"), table, "date-order", null), "dates.txt", message);
  }

  @Test
  void copiesShareTheirSamplesDateAndAnOutgroupNeedsNone() throws IOException {
    String vcf =
        Formats.vcfHeader(List.of("p", "q", "r")) + "c\t1\t.\tA\tC\t.\t.\t.\tGT\t0|1\t1\t0";
    assertArrayEquals(
        new double[] {2001, 2001, 2001, 2001, 2002, 2002},
        dates(withTable(vcf, "q 2002\np 2001\n", "outgroup", "r")),
        EXACT);
  }

  @Test
  void agesCountBackFromTheYoungest() {
    ReadOptions ages = Reading.options("ages", "names");
    SamplingTimes times = times(Reading.of(fasta("a_100", "b|4000-5000"), ages));
    assertEquals(
        List.of(0.0, 3900.0, 4900.0),
        List.of(times.greatestHeight(0), times.leastHeight(1), times.greatestHeight(1)));
    assertRefused(() -> Reading.of(fasta("a_0", "b_4,500"), ages), "'b_4,500'", "thousands");
    assertRefused(() -> Reading.of(fasta("a_0", "b_4.500"), ages), "'b_4.500'", "thousands");
    assertEquals(4.125, times(Reading.of(fasta("a_0.5", "b_4.125"), ages)).low(1));
    assertRefused(() -> Reading.of(fasta("a_0", "b_-3"), ages), "'b_-3'", "no number of years");
  }

  @ParameterizedTest
  @CsvSource({
    "dengue.fasta, dates, 17, 0",
    "rsv.fasta, dates, 129, 0",
    "bison.fasta, ages, 152, 0",
    "ebola-81.fasta.gz, dates, 81, 0",
    "zika.fasta.gz, dates, 174, 7",
    "sars-cov-2.fasta.gz, dates, 757, 1",
    "ebola-1610.fasta.gz, dates, 1610, 0"
  })
  void theRealDataSetsAreRead(String file, String key, int n, int partial) {
    Reading reading =
        Reading.of(Requirements.sharedFile("data/dated/" + file), Reading.options(key, "names"));
    SamplingTimes times = times(reading);
    assertEquals(n, reading.names().size());
    assertEquals(
        partial,
        IntStream.range(0, n).filter(i -> times.greatestHeight(i) > times.leastHeight(i)).count());
  }
}
