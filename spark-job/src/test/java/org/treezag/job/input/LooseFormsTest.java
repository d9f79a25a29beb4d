package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.job.input.Reading.assertRefused;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** What programs and people write beyond each format's plain form. */
class LooseFormsTest {
  private static final List<String> ROWS = List.of("ACGT", "ACNT", "TCGT");
  private static final String DATA =
      "begin data; dimensions ntax=3 nchar=4; matrix a ACGT b AC-T c TCGT; end;\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 4\na ACGT\nb ..-.\nc T...\n",
        "3 4\na AC\nb ..\nc T.\n\nGT\nN.\n..\n",
        "#NEXUS\nbegin data; dimensions nchar=4; format interleave;\n"
            + "matrix\na AC\nb AC\nc TC\na GT\nb {ACGT-}T\nc GT\n;end;",
        "#NEXUS\n[\0]\nbegin notes; text \0 x; end;\n" + DATA + "\0\0",
        "#NEXUS\nbegin paup;\ntitle 'not closed;\nlog start\nend;\n" + DATA,
        "#NEXUS\nbegin paup;\nlog start;\n" + DATA,
        "#NEXUS\nbegin data; dimensions ntax=3 nchar=4;\noptions gapmode=missing\n"
            + "matrix a ACGT b AC(G -)T c TCGT; end;",
        "CLUSTAL W (1.83) multiple sequence alignment\n\na  ACG 3\nb  AC- 2\nc  TCG 3\n    * \n\n"
            + "a  T 4\nb  T 3\nc  T 4\n   *\n",
        "MUSCLE (3.8) multiple sequence alignment\n\na acgt\nb ac-t\nc tcgt\n   * *\n",
        ">ref\nac\ngt\n>a\n>b\nn\t3\t1\n>c\nt\t1\n",
        ">ref\nTCNN\n>a\nA 1\nG 3\nT 4\n>b\na 1\nu 4\n>c\nG 3\nT 4\n"
      })
  void eachGivesTheSameSequences(String text) {
    assertEquals(ROWS, Reading.of(text).rows());
    assertEquals(List.of("a", "b", "c"), Reading.of(text).names());
  }

  @Test
  void aMapleFileMayTakeItsReferenceFromAnother(@TempDir Path folder) throws IOException {
    Path reference = Files.writeString(folder.resolve("ref.fa"), ">ref\nACGT\n");
    String maple = ">a\n>b\n-\t3\n>c\nT\t1\n";
    assertEquals(ROWS, Reading.of(maple, Reading.options("reference", reference)).rows());
    assertRefused(() -> Reading.of(maple), "give that as reference");
  }

  @Test
  void xzAndZstdAreUnpackedAndNoTruncationIsRead() throws IOException {
    byte[] text = ">a\nACGT\n>b\nAC-T\n>c\nTCGT\n".getBytes(UTF_8);
    ByteArrayOutputStream xz = new ByteArrayOutputStream();
    try (OutputStream out = new XZOutputStream(xz, new LZMA2Options(0))) {
      out.write(text);
    }
    for (byte[] packed : List.of(xz.toByteArray(), Zstd.compress(text))) {
      assertEquals(ROWS, Reading.of(packed, ReadOptions.NONE).rows());
      for (int length = 4; length < packed.length; length++) {
        byte[] cut = Arrays.copyOf(packed, length);
        assertRefused(() -> Reading.of(cut, ReadOptions.NONE), "data is truncated");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Hap #1,1,0,2\nHap #2,0,1,1\n",
        "Hap #1 1 0 2\nHap #2 0 1 1\n",
        "H1,1,0,2\nSouth; site B,0,1,1\n",
        "label;a;b;n\nNorth, A;1;0;2\nSouth|B;0;1;1\n",
        "North, site A\t1\t0\t2\nSouth\t0\t1\t1\n",
        "H1 1 0 2 # 0 1 1\n# H9 1 1 5\nH2 0 1 1\n"
      })
  void noLabelCostsATableARow(String table) {
    assertEquals(List.of("10", "10", "01"), Reading.of(table).rows());
  }

  @Test
  void countsInNamesAreTakenOnRequestAndLeaveTheDateLast() {
    String fasta = ">a|2001;size=2;\nAC\n>b|2002;size=1\nAT\n";
    Reading counted = Reading.of(fasta, Reading.options("counts", "auto", "dates", "names"));
    assertEquals(List.of("a|2001.1", "a|2001.2", "b|2002"), counted.names());
    assertEquals(List.of("AC", "AC", "AT"), counted.rows());
    assertEquals("collapsed-haplotypes", Reading.of(fasta).locus().warnings(true).get(0).kind());
    assertRefused(
        () -> Reading.of(fasta + ">c\nAA\n", Reading.options("counts", "auto")),
        "no count in the names for 'c'");
  }

  @Test
  void countsByPopulationAreAddedWithoutTheirTotal() {
    String table = "id,s1,s2,pop1,pop2,Total\nH1,1,0,1,1,2\nH2,0,1,0,1,1\n";
    assertRefused(() -> Reading.of(table), "'pop1', 'pop2', 'Total'");
    assertEquals(
        List.of("10", "10", "01"), Reading.of(table, Reading.options("counts", "auto")).rows());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "H1,NA,NA,1,20/H2,0,1,0,1/H3,1,1,0,1 ~ line 1: this looks like a row",
        "H1,1,x,x,x,20/H2,0,1,0,0,1/H3,1,1,0,0,1 ~ line 1: this looks like a row",
        "Hap #1,inf,0,20/H2,0,1,1/H3,1,1,1 ~ line 1: this looks like a row",
        "#1,1,0,20/H2,0,1,1/H3,1,1,1 ~ line 1: this may be a comment or a row",
        "H1 1 0 2/H2 0 1 0 1/H3 1 1 1 ~ line 2: sample 'H2' has 3 sites",
        ">a/A.GT/>b/ACGT ~ line 2: sample 'a', site 2: stray character '.'",
        ">a/ACGTACGTACGTACGTACGTACGT/>b/ACGTACGTACGTACGTACGTAC.. ~ line 3: '.' in sample 'b' may",
        "CLUSTAL/a AC/b AC/b AT ~ line 4: duplicate name 'b'",
        "CLUSTAL/a AC/b AC/a GT ~ sites, but the sequences must be aligned",
        ">r/ACGT/>a/n 3 3/>b ~ line 4: this goes past the reference's 4 sites",
        ">r/ACGT/>a/n 1 3/A 2/>b ~ line 5: this overlaps",
        ">r/ACGT/>a/T 1/>b/ACGT ~ line 6: expected a base and its position",
        "#NEXUS/begin data; dimensions nchar=2; format datatype=mixed(dna:1,protein:2); matrix ~ DATATYPE",
        "LOCUS       AB000001 4 bp/ORIGIN/1 acgt ~ GenBank",
        "[Profile]/Title=x/NbSamples=1 ~ Arlequin",
        "2 1 ponds/4/2 north/a         ACGT/b         ACGT ~ MIGRATE",
        "#mega/!Title x;/#a/ACGT ~ MEGA",
        "@read/ACGT/+/IIII ~ FASTQ"
      })
  void whatCouldBeMisreadIsRefused(String lines, String message) {
    assertRefused(() -> Reading.of(lines.replace('/', '\n')), message);
  }

  @Test
  void aRowOfTotalsIsNoHaplotype() {
    String table = "name,s1,s2,count\nfirst,1,0,3\nsecond,0,1,2\n";
    assertRefused(() -> Reading.of(table + "Total,1,1,5\n"), "line 4", "adds up");
    assertEquals(10, Reading.of(table + "third,1,1,5\n").rows().size());
  }
}
