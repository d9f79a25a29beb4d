package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.job.input.Reading.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.treezag.data.Alignment;

class InfiniteSitesConversionTest {
  private static final String UNUSABLE = ">a\nAAAAAA\n>b\nCNCCCA\n>c\nAAGAAA\n>out group\nCAANGG\n";
  private static final String CONFLICT = "0 1 0 1 1\n0 1 1 0 1\n0 1 1 0 1\n0 0 0 1 1\n";

  private static ReadOptions options(String outgroup, String drop) {
    return Reading.options("outgroup", outgroup, "drop-sites", drop);
  }

  @Test
  void theCommonestStateIsAssumedAncestralAndTiesCreateNoConflict() {
    Reading reading = Reading.of(">a\nACGT\n>b\nACGA\n>c\nCAGA\n>d\nCAGA\n");
    Alignment data = reading.locus().forInfiniteSites();
    assertEquals(List.of("001", "000", "110", "110"), Reading.rows(data));
    assertEquals(4, data.sites());
    reading.assertNoted("assumed that the commonest state");
  }

  @Test
  void unusableSitesAreRefusedWithTheirPositions() {
    assertRefused(
        () -> Reading.of(UNUSABLE, options("out", "conflicting")).locus().forInfiniteSites(),
        "1 site with a missing or ambiguous state (at 2)",
        "1 site with more than two states (at 3)",
        "1 site whose ancestral state is unknown (at 4)",
        "1 site whose ancestral state is neither of the sample's two (at 5)");
  }

  @Test
  void anOutgroupGivesTheAncestralStateAndLeavesTheSample() {
    Reading reading = Reading.of(UNUSABLE, options("out group", "unusable"));
    Alignment data = reading.locus().forInfiniteSites();
    assertEquals(List.of("a", "b", "c"), data.names());
    assertEquals(List.of("1", "0", "1"), Reading.rows(data));
    assertEquals(2, data.sites());
    reading.assertNoted("dropped 1 site with a missing");
    assertRefused(() -> Reading.of(UNUSABLE, options("z", null)), "'z' is not among the samples");
  }

  @Test
  void aConflictNamesTheFilesOwnColumns() {
    assertRefused(
        () -> Reading.of(CONFLICT, options(null, "unusable")).locus().forInfiniteSites(),
        "columns 2 and 4 conflict");
  }

  @Test
  void conflictingSitesAreDroppedOnRequest() {
    Reading reading = Reading.of(CONFLICT, options(null, "conflicting"));
    assertEquals(List.of("10", "11", "11", "00"), Reading.rows(reading.locus().forInfiniteSites()));
    reading.assertNoted("dropped 1 site in conflict with others (at 4)");
  }
}
