package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.internal.alignment.AlignmentBytes;

/** Equal bytes give equal ids and seeds, so each of these files gives the very same chains. */
class EveryFormTest {
  private static final List<String> NAMES = List.of("Zoë", "b_2", "c'est", "tenletters");
  private static final List<String> ROWS =
      List.of("ACGTACGTACGTNCGTA", "ACGTACGTACGTACGTA", "ATGTACGAACGTACGTC", "ATGTACGTACGTACGTG");
  private static final byte[] EXPECTED =
      AlignmentBytes.encode(Alignment.of(Alphabet.DNA, NAMES, ROWS));
  private static final ReadOptions LENGTH = Reading.options("sites", 17);

  @ParameterizedTest
  @EnumSource(Formats.class)
  void everyEncodingAndLineEndGivesTheSameAlignment(Formats format) {
    String text = format.write(NAMES, ROWS);
    String marked = (char) 0xFEFF + text;
    byte[] head = Reading.gzip(text.substring(0, 20).getBytes(UTF_8));
    byte[] tail = Reading.gzip(text.substring(20).getBytes(UTF_8));
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            text.stripTrailing().getBytes(UTF_8),
            marked.getBytes(UTF_8),
            marked.getBytes(UTF_16LE),
            marked.getBytes(Charset.forName("UTF-32LE")),
            text.getBytes(UTF_16),
            ("\n" + text).getBytes(UTF_16BE),
            text.getBytes(ISO_8859_1),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            ("\n \n" + text.replace("\n", "  \n\n")).getBytes(UTF_8),
            Reading.gzip(marked.getBytes(UTF_16LE)),
            ByteBuffer.allocate(head.length + tail.length).put(head).put(tail).array())) {
      assertArrayEquals(
          EXPECTED, AlignmentBytes.encode(Reading.of(bytes, LENGTH).locus().forFiniteSites()));
    }
  }

  @ParameterizedTest
  @EnumSource(Formats.class)
  void lowerCaseRnaAndGapsAreStandardised(Formats format) {
    List<String> rows =
        ROWS.stream()
            .map(row -> row.replace('T', 'U').replace('N', '-').toLowerCase(Locale.ROOT))
            .toList();
    String text = format.write(NAMES, format == Formats.VCF ? ROWS : rows);
    assertEquals(ROWS, Reading.of(text).rows());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 0 2\n0 0 1\n0 1 1\n",
        "1\t0\t2\t\n\t\t\n0\t0\t1\n0\t1\t1",
        "1,0,2\n0, 0, 1\n,,\n0,1,1,,\n",
        "sep=;\nTable 1. Haplotypes, by site;;\n\"s1\";\"s2\";\"count\"\n1;0;2,0\n0;0;1,0\n0;1;1,0\n",
        "# a comment, with 1 comma\n1 2 n\n1 0 2.0 # the commonest\n0 0 1\n// another\n0 1 1\n",
        "Table 1\n16069 16126 frequency\nH1 1 0 2\nH2 0 0 1\nH3 0 1 1\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0,2\n\"2\",0,0,1\n\"3\",0,1,1\n",
        "ms 4 1 -t 1\n1 2 3\n\n//\nsegsites: 2\npositions: 0.5 0.5\n10\n10\n00\n01\n",
        "1.0 0.0 2.000000000000000000e+00\n0.00E+00 0 1.0\n0.0 1.0 1.0\n",
        "A 1 0 2\nB 0 0 1\nC 0 1 1\n",
        "4 2\na 10\nb 10\nc 00\nd 01\n",
        ">a\n10\n>b\n10\n>c\n00\n>d\n01\n",
        "#nexus\nbegin data; dimensions ntax=4 nchar=2; format symbols=\"0 1\";\n"
            + "matrix a 10 b 1 0 c 00 d 01; end;"
      })
  void everyFormOfBinaryDataGivesTheSameRows(String text) {
    assertEquals(
        List.of("10", "10", "00", "01"), Reading.rows(Reading.of(text).locus().forInfiniteSites()));
  }

  @Test
  void aSkippedHeaderAndAGuessedEncodingAreMentioned() {
    Reading reading = Reading.of("Données\n1 0 2\n0 1 1\n".getBytes(ISO_8859_1), ReadOptions.NONE);
    reading.assertNoted("title or header: line 1");
    reading.assertNoted("Latin-1");
    assertEquals(List.of("h1.1", "h1.2", "h2"), reading.names());
  }

  @Test
  void nexusKeepsOddNamesAndReadsItsOwnSymbols() {
    Reading reading =
        Reading.of(
            """
            #NEXUS
            begin mrbayes; text don't; end;
            begin data;
            dimensions ntax = 3 nchar = 4;
            format datatype=rna missing=Z gap=. interleave=no equate="J={CT}";
            matrix
            'a [1] ''x'';' AC[3]{A G}U
            b-2/x_y Z.(C,T)J
            "c d" ac
               gt
            ;
            endblock;
            """);
    assertEquals(List.of("a [1] 'x';", "b-2/x_y", "c d"), reading.names());
    assertEquals(List.of("ACRT", "NNYY", "ACGT"), reading.rows());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 6\nHomo sapieACG TAC\nPan       ACG TAT\n",
        " 2 6 I\nHomo sapie  ACG\nPan  ACG\n\nHomo sapie  TAC\nPan  TAT\n",
        "2 6\nHomo sapie\nACGTAC\nPan\nACG\nTAT\n"
      })
  void phylipNamesMayHoldSpaces(String text) {
    assertEquals(List.of("Homo sapie", "Pan"), Reading.of(text).names());
    assertEquals(List.of("ACGTAC", "ACGTAT"), Reading.of(text).rows());
  }

  @Test
  void eachMsReplicateIsADataSetEvenWithoutMutations() {
    String replicates =
        "//\n(1:1,(2:1,3:1):1);\ntime:\t1\t2\nsegsites: 0\n\n"
            + "//\n[5](1:1,(2:1,3:1):1);\nsegsites: 2\npositions: 0.1 0.1\n11\n00\n00\nSFS: 2 0\n";
    for (String header : List.of("", "/my tools/scrm 3 2 -t 1 -T\n42\n\n")) {
      List<Locus> loci = Reading.of(header + replicates).loci();
      assertEquals(List.of(3, 3), loci.stream().map(locus -> locus.asRead().n()).toList());
      assertEquals(
          List.of(0, 2),
          loci.stream().map(locus -> locus.forInfiniteSites().segregatingSites()).toList());
    }
  }
}
