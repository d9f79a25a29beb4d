package org.treezag.data;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.sparse.SequenceCollector;
import org.treezag.internal.sparse.SparseSequences;

/** Whatever is worked out from differences must be what the spelt-out sequences give. */
class SparseAlignmentTest {
  private static List<String> relatives(Random random, int n, int sites) {
    List<String> rows = new ArrayList<>(List.of(word(random, sites)));
    while (rows.size() < n) {
      char[] row = rows.get(random.nextInt(rows.size())).toCharArray();
      for (int edits = sites == 0 ? 0 : random.nextInt(3); edits > 0; edits--) {
        int start = random.nextInt(sites);
        int end = Math.min(sites, start + 1 + random.nextInt(2) * random.nextInt(200));
        Arrays.fill(row, start, end, "ACGTNR-".charAt(random.nextInt(7)));
      }
      rows.add(new String(row));
    }
    return rows;
  }

  private static String word(Random random, int sites) {
    StringBuilder word = new StringBuilder();
    random.ints(sites, 0, 4).forEach(base -> word.append("ACGT".charAt(base)));
    return word.toString();
  }

  private static Alignment alignment(List<String> rows) {
    List<String> names = IntStream.range(0, rows.size()).mapToObj(i -> "é" + i).toList();
    return Alignment.of(Alphabet.DNA, names, rows).withUnlistedSites(new int[] {3, 0, 1, 200});
  }

  @Test
  void everyViewAgreesWithTheSequences() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int sites = trial == 0 ? 0 : random.nextInt(300);
      List<String> rows = relatives(random, 2 + random.nextInt(12), sites);
      Alignment data = alignment(rows);
      assertEquals(rows.stream().distinct().toList(), data.sequences());
      int[][] known = new int[4][sites];
      int segregating = 0;
      for (int site = 0; site < sites; site++) {
        int common = -1;
        for (int sample = 0; sample < rows.size(); sample++) {
          char symbol = rows.get(sample).charAt(site);
          int haplotype = data.haplotypeOf(sample);
          assertEquals(symbol, SparseSequences.of(data.sequences()).symbolAt(haplotype, site));
          common &= data.stateSet(haplotype, site);
          if ("ACGT".indexOf(symbol) >= 0) {
            known["ACGT".indexOf(symbol)][site]++;
          }
        }
        segregating += common == 0 ? 1 : 0;
      }
      assertEquals(segregating, data.segregatingSites());
      assertArrayEquals(known, Diversity.knownStates(data));
      byte[] bytes = AlignmentBytes.encode(data);
      assertArrayEquals(
          bytes, AlignmentBytes.encode(AlignmentBytes.decode(AlignmentBytes.pack(data))));
    }
  }

  @Test
  void aPoorFirstGenomeDoesNotMakeTheOthersCostly() {
    Random random = new Random(2);
    int sites = 5000;
    List<String> rows = relatives(random, 500, sites);
    rows.set(0, word(random, sites));
    for (int piece : new int[] {sites, 100}) {
      SequenceCollector collector = new SequenceCollector();
      rows.forEach(row -> collector.add());
      for (int from = 0; from < sites; from += piece) {
        for (int row = 0; row < rows.size(); row++) {
          collector.append(
              row, rows.get(row).substring(from, from + piece).getBytes(US_ASCII), piece);
        }
      }
      assertTrue(collector.runs() < sites * rows.size() / 5, collector.runs() + " runs");
      assertEquals(rows, collector.finish(symbol -> symbol));
    }
  }
}
