package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.treezag.job.input.Reading.assertRefused;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
  private static final String NEXUS = "#NEXUS\nbegin data; dimensions ntax=3 nchar=4;\n";
  private static final String MS = "ms 3 1 -t 1\n1\n\n//\nsegsites: 2\n";

  static List<Arguments> badFiles() {
    return List.of(
        arguments(" \n\n", ": the file is empty"),
        arguments("Dear colleague,\nhere it is.\n", ": not recognised as FASTA"),
        arguments("PK\3\4....", ": this file is a zip archive"),
        arguments(">a\nAC\0T\n", "line 2: a zero byte"),
        arguments(">a\nACG\n>b\nACGT\n>c\nACGT\n", "line 1: sample 'a' has 3 sites, but"),
        arguments(">a\nACGT\n>b\nAC\nG*\n", "line 5: sample 'b', site 4: stray character '*'"),
        arguments(">a\nACGT\n>b\nACÉT\n", "line 4: sample 'b', site 3: stray character U+00C9"),
        arguments(">a\nACGT\n>a\nACGT\n", "line 3: duplicate name 'a', first used on line 1"),
        arguments(">a\nMKVLEEQF\n>b\nMKVLEEQF\n", "look like protein sequences"),
        arguments(">a\nA\n" + ">b\nAC\n".repeat(100) + "\0", "line 1: sample 'a' has 1 site, but"),
        arguments(">a\nACGT\n", "found 1 sample; a tree needs at least 2"),
        arguments(">a\n>b\n", "names but no sequences"),
        arguments(">\nAC\n>b\nAC\n", "line 1: a sample has no name"),
        arguments("ACGT\n>b\nACGT\n", "line 1: text before the first '>'"),
        arguments("1 0 2\n0 1\n1 1 1\n", "line 2: sample 'h2' has 1 site, but"),
        arguments("1 0 1 x\n0 1 0 2\n", "line 1: a row must end with its number of samples"),
        arguments("1 O 2\n0 1 2\n", "line 1: sample 'h1', site 2: stray character 'O'"),
        arguments("1 0 2\n0 1 0\n", "line 2: a row must end with its number of samples"),
        arguments("1 0 2\n0 1 1.000\n", "not '1.000'"),
        arguments("1,0,2\n0,,1\n", "line 2: column 2 is empty"),
        arguments("NaN,0,0,2\n0,1,1,1\n", "line 2: column 1 holds a state here, but 'NaN'"),
        arguments("#DIV/0!,0,0,2\n0,1,1,1\n1,1,1,1\n", "line 1: column 1 holds '#DIV/0!'"),
        arguments("a C G 2\nb C T 1\n", "line 2: A and B in column 1 may be labels or bases"),
        arguments("h".repeat(200) + " 1 999999\n", "100,000,000 characters in all names"),
        arguments("2 6\nsame AC G\nsame AC T\nTTT\nTTT\n", "line 3: duplicate name 'same'"),
        arguments(Formats.vcfHeader(List.of("p", "p")), "line 2: duplicate name 'p'"),
        arguments("count a b\n1 0 1\n1 1 1\n", "the count is not in the last column"),
        arguments("3 4\na ACGT\nb ACGT\n", "found 2 samples, but the header says 3"),
        arguments("2 4\na ACGT\nb ACGT\nc ACGT\n", "line 4: more data than the header's 2"),
        arguments("3 4\na ACGT\nb ACG\nc ACGT\n", "line 4: sample 'b' has 3 sites before this"),
        arguments("2 4\ns1 ACGTACGTACG\ns2 ACGTACGTACG\n", "longer than the header's 4"),
        arguments("2 4\na ACGT\nb AC!T\n", "line 3: sample 'b', site 3: stray character '!'"),
        arguments("2 4\nA C\nG AC\nT TT\nCA\n", "fits its header in two ways"),
        arguments(NEXUS + "matrix\na ACGT\nb ACGT\n;end;", "found 2 samples, but NTAX is 3"),
        arguments(NEXUS + "matrix\na ACGT\nb ACGTA\nc ACGT;end;", "line 5: sample 'b' has 5"),
        arguments(NEXUS + "matrix\na ACGT\nb ACG\nc2 ACGT;end;", "sample 'b' has 3 sites before"),
        arguments(NEXUS + "matrix\na ACGT\nb ACGT\na ACGT;end;", "line 6: duplicate name 'a'"),
        arguments(NEXUS + "matrix a ACGT b ACGT c ACGT d ACGT;end;", "'d' follows the 3 samples"),
        arguments(NEXUS + "matrix a ACGT b ACGT c ACGT", "the file ends inside a block"),
        arguments(NEXUS + "format datatype=protein; matrix", "line 3: DATATYPE is 'protein'"),
        arguments(NEXUS + "format transpose; matrix", "TRANSPOSE is not supported"),
        arguments(NEXUS + "format matchchar=.; matrix a A.GT", "has nothing to match"),
        arguments(NEXUS + "[ a [ b ]\nmatrix", "line 3: a [comment] opens here"),
        arguments(NEXUS + "matrix 'a ACGT\n;end;", "line 3: a quote opens here"),
        arguments("#NEXUS\nbegin trees; end;", "no DATA or CHARACTERS block"),
        arguments(
            "#NEXUS\nbegin taxa; dimensions ntax=2; taxlabels a b; end;\n"
                + "begin characters; dimensions nchar=1; matrix a A c A; end;",
            "line 3: sample 'c' is not in TAXLABELS"),
        arguments(MS + "positions: 0.1\n10\n01\n00\n", "line 6: found 1 position, but segsites"),
        arguments(MS + "positions: 0.1 0.2\n10\n01\n", "this replicate has 2 sequences, not 3"),
        arguments(MS + "positions: 0.1 0.2\n10\n01\n0", "line 9: sample '3' has 1 site"),
        arguments("ms 3 2 -t 1\n1\n//\nsegsites: 0\n", "found 1 replicate, but the command"),
        arguments("//\nsegsites: 0\n", "no ms command line that gives the sample size"),
        arguments("ms 2 1 -T\n1\n//\n(1:1,2:1);\n", "line 3: expected 'segsites: N'"),
        arguments("1 0 99999999999\n", "line 1: more than the limit of 1,000,000 samples"),
        arguments("5 99999999999\na A\n", "line 1: more than the limit of 10,000,000 sites"),
        arguments("900000 900000\na A\n", "more than the limit of 10,000,000,000 states"),
        arguments("ms 5 200000 -t 1\n1\n//\n", "more than the limit of 100,000 replicates"),
        arguments("#NEXUS " + "[".repeat(101), "more than the limit of 100 nested comments"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void namesTheFileThePlaceAndTheCause(String text, String message) {
    assertRefused(() -> Reading.of(text), ".data", message);
  }

  @Test
  void commentsMayNestUpToTheLimit() {
    String comment = "[".repeat(100) + "]".repeat(100);
    assertEquals(
        3, Reading.of(NEXUS + comment + "matrix a ACGT b ACGT c ACGT; end;").rows().size());
  }

  @Test
  void noTruncationOfAGzipIsRead() {
    byte[] whole = Reading.gzip(">a\nACGT\n>b\nACGA\n".getBytes(UTF_8));
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertRefused(() -> Reading.of(cut, ReadOptions.NONE), "gzip data is truncated");
    }
  }

  @Test
  void aGzipCutInsideALaterMembersHeaderIsTruncatedToo() {
    byte[] first = Reading.gzip(">a\nACGT\n>b\nACGA\n".getBytes(UTF_8));
    for (int extra = 1; extra < 10; extra++) {
      byte[] cut = Arrays.copyOf(first, first.length + extra);
      System.arraycopy(first, 0, cut, first.length, extra);
      assertRefused(() -> Reading.of(cut, ReadOptions.NONE), "gzip data is");
    }
  }

  @Test
  void halfAWideCharacterIsDamage() {
    byte[] whole = ">a\nACGT\n>b\nACGA".getBytes(UTF_16);
    assertRefused(
        () -> Reading.of(Arrays.copyOf(whole, whole.length - 1), ReadOptions.NONE), "UTF-16");
  }

  @Test
  void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
    assertRefused(() -> Reading.of(folder.resolve("x.fa"), ReadOptions.NONE), "x.fa: no such file");
    assertRefused(() -> Reading.of(folder, ReadOptions.NONE), "is a folder");
  }

  @Test
  void aGzipThatUnpacksToGigabytesIsRefusedAtTheLimit(@TempDir Path folder) throws IOException {
    assertRefused(() -> Reading.of(bomb(folder, " "), ReadOptions.NONE), "32 MiB in one line");
    assertRefused(() -> Reading.of(bomb(folder, "\n"), ReadOptions.NONE), "256 MiB of unpacked");
  }

  private static Path bomb(Path folder, String end) throws IOException {
    byte[] mebibyte = Reading.gzip((" ".repeat((1 << 20) - 1) + end).getBytes(UTF_8));
    Path file = folder.resolve("bomb.gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < 4096; i++) {
        out.write(mebibyte);
      }
    }
    return file;
  }
}
