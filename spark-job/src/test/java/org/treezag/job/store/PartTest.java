package org.treezag.job.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;

class PartTest {
  @TempDir Path folder;

  @Test
  void aBitFlippedInAnyByteIsFound() throws IOException {
    Storage storage = Storage.at(folder.toString());
    Part part = write(storage, 1).get(0);
    assertEquals(Optional.empty(), part.fault(storage));
    Path file = folder.resolve(part.path());
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << (at % Byte.SIZE));
      Files.write(file, flipped);
      assertEquals(Optional.of(file + " does not match its checksum"), part.fault(storage));
    }
  }

  @Test
  void anAttemptThatEndsAfterTheTablesAreFinishedLeavesNothing() throws IOException {
    Storage storage = Storage.at(folder.toString());
    List<Part> parts = write(storage, 1);
    new TableIndex(1, "run", "sweep", true, parts).save(storage);
    assertThrows(IOException.class, () -> write(storage, 1));
    assertEquals(List.of(parts.get(0).name()), storage.list("trees"));
  }

  @Test
  void withoutAnIndexStraysGapsAndDamagedPagesAreStillFound() throws IOException {
    Path stored = Requirements.checkout().resolve("spark-job/src/test/fixtures/format-1/finished");
    Path out = Sweeps.copy(stored, folder.resolve("out"));
    Storage storage = Storage.at(out.toString());
    List<Part> parts = UnindexedParts.of(storage);
    assertEquals(6, parts.size());
    String name = parts.get(0).name();
    for (Part part : parts) {
      assertEquals(Optional.empty(), part.fault(storage));
    }

    Path trace = out.resolve("trace").resolve(name);
    Files.copy(trace, trace.resolveSibling("part-00000-00000000.parquet"));
    Files.copy(trace, trace.resolveSibling("part-00001-00000000.parquet"));
    assertEquals(parts, UnindexedParts.of(storage));

    byte[] bytes = Files.readAllBytes(trace);
    bytes[bytes.length / 3] ^= 1;
    Files.write(trace, bytes);
    Files.delete(out.resolve("trees").resolve(name));
    List<Part> found = UnindexedParts.of(storage);
    assertEquals(Optional.of(trace + " is cut short or damaged"), found.get(2).fault(storage));
    assertTrue(found.get(3).fault(storage).orElseThrow().endsWith(name + " is missing"));
  }

  private static List<Part> write(Storage storage, long edition) throws IOException {
    try (PartWriter writer = new PartWriter(storage, edition, 0)) {
      writer.rowsOf(Table.TREES).accept(Table.TREES.row(Map.of("time", 1, "newick", "(a,b);")));
      return writer.finish();
    }
  }
}
