package org.treezag.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.alignment.Diversity;
import org.treezag.testing.Samples;

class AlignmentTest {
  @Test
  void summariesLeaveOutUnknownStates() {
    Alignment data = Samples.read("small/five-dna.fasta");
    assertEquals(4, data.haplotypes());
    assertEquals(2, data.segregatingSites());
    assertEquals(2 / (1 + 1 / 2.0 + 1 / 3.0 + 1 / 4.0), Diversity.wattersonTheta(data), 1e-14);
    assertEquals(1.2, Diversity.nucleotideDiversity(data), 1e-14);
    assertArrayEquals(
        new double[] {11 / 28.0, 8 / 28.0, 4 / 28.0, 5 / 28.0},
        Diversity.stateFrequencies(data),
        1e-14);
  }

  @Test
  void encodingKeepsEverything() {
    Alignment data =
        Alignment.of(Alphabet.BINARY, List.of("ä 'b'", "", "c"), List.of("01", "1?", "01"))
            .withUnlistedSites(new int[] {7, 1});
    Alignment copy = AlignmentBytes.decode(AlignmentBytes.encode(data));
    assertEquals(data.names(), copy.names());
    assertEquals(10, copy.sites());
    assertEquals("1?", copy.haplotype(copy.haplotypeOf(1)));
    assertEquals(2, copy.count(0));
  }

  @Test
  void malformedSequencesAreRefused() {
    for (String sequences : List.of("AC", "AC A", "AC AX")) {
      assertThrows(BadInputException.class, () -> Samples.of("jc69", sequences));
    }
  }
}
