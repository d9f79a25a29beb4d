package org.treezag.internal.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each made-up tree resolves 60 nodes, each in one of three ways. */
class CladeAgreementTest {
  private static final int NODES = 60;
  private static final int TREES = 96;

  private final SplittableRandom random = new SplittableRandom(1);

  /** A node stays as it was with this chance, which is then its autocorrelation. */
  private List<long[]> chain(double stay) {
    List<long[]> trees = new ArrayList<>();
    long[] tree = new long[NODES];
    for (int t = 0; t < TREES; t++) {
      for (int node = 0; node < NODES; node++) {
        if (t == 0 || random.nextDouble() >= stay) {
          tree[node] = 3L * node + random.nextInt(3);
        }
      }
      trees.add(tree.clone());
    }
    return trees;
  }

  private List<List<long[]>> chains(int count, double stay) {
    return IntStream.range(0, count).mapToObj(chain -> chain(stay)).toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "4, 0", "2, 0.6", "4, 0.6"})
  void chainsThatMixRarelyRaiseAnAlarm(int count, double stay) {
    int cells = 200;
    int alarms = 0;
    int underHalf = 0;
    for (int cell = 0; cell < cells; cell++) {
      CladeAgreement agreement = CladeAgreement.of(chains(count, stay));
      alarms += agreement.agrees() ? 0 : 1;
      underHalf += agreement.p() <= 0.5 ? 1 : 0;
    }
    assertTrue(alarms <= 0.02 * cells, alarms + " alarms");
    if (stay == 0) {
      assertEquals(cells / 2.0, underHalf, 4 * Math.sqrt(cells / 4.0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 16})
  void oneChainStuckAtOneNodeIsCaught(int count) {
    List<List<long[]>> chains = chains(count, 0.3);
    chains.get(0).forEach(tree -> tree[7] = -1);
    CladeAgreement agreement = CladeAgreement.of(chains);
    assertFalse(agreement.agrees(), agreement.toString());
    assertEquals(1, agreement.gap());
  }

  @Test
  void aChainThatFavoursACladeWithoutBeingStuckIsCaught() {
    List<List<long[]>> chains = chains(4, 0);
    chains.get(2).forEach(tree -> tree[7] = random.nextDouble() < 0.9 ? 21 : tree[7]);
    assertFalse(CladeAgreement.of(chains).agrees());
  }

  @Test
  void chainsThatShareOneTreeAgree() {
    List<long[]> chain = chain(1);
    assertEquals(new CladeAgreement(0, 1), CladeAgreement.of(List.of(chain, chain)));
  }

  @Test
  void oneChainOrAFewTreesSayNothing() {
    assertFalse(CladeAgreement.of(chains(1, 0)).isKnown());
    assertFalse(CladeAgreement.of(List.of(chain(0), chain(0).subList(0, 7))).isKnown());
  }
}
