package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;

/** What came of reading some text through a real file. */
record Reading(List<Locus> loci, List<String> notes) {
  /** Options from keys and values in turn. A null value is left out. */
  static ReadOptions options(Object... keysAndValues) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      if (keysAndValues[i + 1] != null) {
        given.put((String) keysAndValues[i], keysAndValues[i + 1].toString());
      }
    }
    return ReadOptions.of(given, Location.of(""));
  }

  static Reading of(String text) {
    return of(text, ReadOptions.NONE);
  }

  static Reading of(String text, ReadOptions options) {
    return of(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static Reading of(byte[] bytes, ReadOptions options) {
    try {
      Path file = Files.write(Files.createTempFile("reading", ".data"), bytes);
      try {
        return of(file, options);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reading of(Path file, ReadOptions options) {
    List<String> notes = new ArrayList<>();
    return new Reading(
        DataFile.read(Location.of(file.toString()), options, null, notes::add), notes);
  }

  Locus locus() {
    return loci.get(0);
  }

  List<String> names() {
    return locus().asRead().names();
  }

  List<String> rows() {
    return rows(locus().asRead());
  }

  static List<String> rows(Alignment data) {
    return IntStream.range(0, data.n()).mapToObj(i -> data.haplotype(data.haplotypeOf(i))).toList();
  }

  void assertNoted(String words) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes::toString);
  }

  static void assertRefused(Executable reading, String... parts) {
    String message = assertThrows(BadInputException.class, reading).getMessage();
    assertFalse(message.contains("Exception"), message);
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "'" + part + "' is not in: " + message);
    }
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
