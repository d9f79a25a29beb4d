package org.treezag.job.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.treezag.data.BadInputException;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * A record that is replaced without renaming. Each version is a new file that holds its own number
 * and ends in a checksum, and the newest whole one counts.
 *
 * @param folder empty for the top of the result folder
 */
record NumberedFiles(Storage storage, String folder, String prefix) {
  private static final int ENCODING = 1;

  String path(long number) {
    return (folder.isEmpty() ? "" : folder + "/") + name(prefix, number);
  }

  static String name(String prefix, long number) {
    return String.format(Locale.ROOT, "%s%012d", prefix, number);
  }

  /** The numbers of the files that exist, whole or not, in rising order. */
  List<Long> numbers() throws IOException {
    return storage.list(folder).stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .filter(digits -> digits.matches("[0-9]{12}"))
        .map(Long::valueOf)
        .toList();
  }

  /** Decodes the newest whole file, given its number and its content. */
  <T> Optional<T> latest(BiFunction<Long, StateReader, T> decoder) throws IOException {
    List<Long> numbers = numbers();
    for (int index = numbers.size() - 1; index >= 0; index--) {
      long number = numbers.get(index);
      Optional<byte[]> bytes = storage.read(path(number)).filter(NumberedFiles::isWhole);
      if (bytes.isPresent()) {
        StateReader in = new StateReader(bytes.get());
        int encoding = in.getInt();
        if (encoding != ENCODING) {
          throw new BadInputException(
              storage.describe(path(number))
                  + " (encoding "
                  + encoding
                  + ") needs a newer treezag");
        }
        if (in.getLong() == number) {
          return Optional.of(decoder.apply(number, in));
        }
      }
    }
    // A live run may have moved on while we looked.
    return numbers.equals(numbers()) ? Optional.empty() : latest(decoder);
  }

  void write(long number, Consumer<StateWriter> content) throws IOException {
    StateWriter out = new StateWriter();
    out.putInts(ENCODING);
    out.putLong(number);
    content.accept(out);
    byte[] body = out.toBytes();
    ByteBuffer file = ByteBuffer.allocate(body.length + Integer.BYTES);
    storage.write(path(number), file.put(body).putInt(Block.checksum(body, body.length)).array());
  }

  private static boolean isWhole(byte[] bytes) {
    int body = bytes.length - Integer.BYTES;
    return body > 0 && ByteBuffer.wrap(bytes).getInt(body) == Block.checksum(bytes, body);
  }
}
