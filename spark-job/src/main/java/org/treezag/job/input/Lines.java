package org.treezag.job.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/** The one place where bytes become text: packing, encodings, line ends and the size limits. */
public final class Lines implements AutoCloseable {
  private static final Charset LATIN = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final int MIB = 1 << 20;

  /** A line without its line end and trailing spaces. */
  record Line(int number, String text) {}

  private final Location file;
  private final Consumer<String> notes;
  private final BufferedInputStream raw;
  private final ByteSource source;
  private final boolean numbered;
  private final char[] buffer = new char[1 << 16];
  private final Deque<Line> peeked = new ArrayDeque<>();
  private int position;
  private int end;
  private long unpacked;
  private int number;
  private Packing packing = Packing.NONE;
  private boolean zeroAllowed;
  private boolean breaksLongLines;
  private boolean broken;
  private boolean afterReturn;
  private boolean latinNoted;

  Lines(Location file, Consumer<String> notes) {
    this(file, Offset.START, notes);
  }

  Lines(Location file, Offset start, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
    this.numbered = start.equals(Offset.START);
    this.raw = new BufferedInputStream(file.open(start.stored()), buffer.length);
    try {
      this.packing = ByteSource.packing(raw);
      this.source = ByteSource.of(raw, start.unpacked(), file);
    } catch (IOException e) {
      close(raw);
      throw unreadable(e);
    } catch (BadInputException e) {
      close(raw);
      throw e;
    }
  }

  /** A whole file as text, with its line numbers intact. */
  public static String text(Location file, int limitMib, Consumer<String> notes) {
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(file, notes)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (text.append(line).append('\n').length() > limitMib * MIB) {
          throw file.refusal(Limits.exceeded(limitMib, "MiB"));
        }
      }
    }
    return text.toString();
  }

  /** The next line that is not blank, or null at the end of the file. */
  @Nullable Line next() {
    return peeked.isEmpty() ? readFilledLine() : peeked.removeFirst();
  }

  /** Up to {@code count} coming lines, which {@link #next} will still return. */
  List<Line> peek(int count) {
    while (peeked.size() < count) {
      Line line = readFilledLine();
      if (line == null) {
        break;
      }
      peeked.addLast(line);
    }
    return new ArrayList<>(peeked);
  }

  void putBack(Line line) {
    peeked.addFirst(line);
  }

  /** Says that the last line was of use, so the limit on text starts again from here. */
  void markData() {
    unpacked = 0;
  }

  /** Leaves zero bytes to the reader. */
  void allowZeroBytes() {
    zeroAllowed = true;
  }

  /** Gives a long line in pieces, as a whole chromosome on one line needs. */
  void breakLongLines() {
    breaksLongLines = true;
  }

  Packing packing() {
    return packing;
  }

  Location file() {
    return file;
  }

  void note(String note) {
    notes.accept(file + ": " + note);
  }

  BadInputException refusal(Line line, String cause) {
    return numbered
        ? file.refusal(line.number(), cause)
        : file.refusal("in the line " + Words.quote(line.text()) + ", found by index: " + cause);
  }

  private @Nullable Line readFilledLine() {
    for (String line = readLine(); line != null; line = readLine()) {
      if (!line.isEmpty()) {
        return new Line(number, line);
      }
    }
    return null;
  }

  private @Nullable String readLine() {
    if (afterReturn && fill() && buffer[position] == '\n') {
      position++;
    }
    if (!fill()) {
      return null;
    }
    number += broken ? 0 : 1;
    broken = false;
    afterReturn = false;
    StringBuilder line = new StringBuilder(0);
    int allBits = 0;
    while (fill()) {
      int start = position;
      int at = start;
      for (char[] text = buffer; at < end; at++) {
        char c = text[at];
        if (c <= '\r') {
          if (c == '\n' || c == '\r') {
            break;
          }
          if (c == 0 && !zeroAllowed) {
            throw file.refusal(number, "a zero byte: this is not a text file");
          }
        }
        allBits |= c;
      }
      position = at;
      if (line.append(buffer, start, position - start).length() > Limits.LINE_MIB * MIB) {
        throw file.refusal(number, Limits.exceeded(Limits.LINE_MIB, "MiB in one line"));
      }
      if (position < end) {
        afterReturn = buffer[position++] == '\r';
        break;
      }
      if (breaksLongLines && line.length() > MIB) {
        broken = true;
        break;
      }
    }
    int last = line.length() - 1;
    if (last >= 0 && line.charAt(last) == DOS_END_OF_FILE) {
      line.setLength(last);
    }
    return (allBits < 0x80 ? line.toString() : decode(line.toString())).stripTrailing();
  }

  private String decode(String line) {
    String text = line;
    if (!source.wide()) {
      byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, LATIN);
        if (!latinNoted) {
          note("line " + number + " is not UTF-8, and was read as Latin-1 (Windows-1252)");
          latinNoted = true;
        }
      }
    }
    // Joining files leaves byte-order marks at the start of later lines too.
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    return text.substring(start).replace((char) 0xA0, ' ').replace((char) 0x202F, ' ');
  }

  private boolean fill() {
    if (position < end) {
      return true;
    }
    try {
      position = 0;
      end = Math.max(0, source.reader().read(buffer));
    } catch (IOException e) {
      throw unreadable(e);
    }
    unpacked += end;
    if (unpacked > (long) Limits.UNPACKED_MIB * MIB) {
      throw file.refusal(Limits.exceeded(Limits.UNPACKED_MIB, "MiB of unpacked text"));
    }
    return end > 0;
  }

  private BadInputException unreadable(IOException e) {
    String cause;
    if (e instanceof CharacterCodingException) {
      cause = "it starts as UTF-16 or UTF-32 text, but is damaged or truncated";
    } else if (packing != Packing.NONE) {
      cause =
          "the " + packing.key() + " data is truncated or damaged; copy or download the file again";
    } else {
      cause = "cannot be read: " + e.getMessage();
    }
    return new BadInputException(file + ": " + cause, e);
  }

  @Override
  public void close() {
    close(source.reader());
  }

  private void close(Closeable stream) {
    try {
      stream.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
