package org.treezag.job.input;

import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Lines.Line;

/** NEXUS text as words and characters, with comments removed (Maddison et al. 1997). */
final class NexusScanner {
  static final int END = -1;

  private static final String PUNCTUATION = ";=,()";
  private static final int COMMENT_START = 200;

  private final Lines lines;
  private String text = "";
  private int position = 1;
  private int line;
  private boolean ended;
  private Consumer<String> comments = comment -> {};

  NexusScanner(Lines lines) {
    this.lines = lines;
  }

  int line() {
    return line;
  }

  void markData() {
    lines.markData();
  }

  /** Passes on the start of each comment. */
  void sendCommentsTo(Consumer<String> listener) {
    comments = listener;
  }

  BadInputException refusal(String cause) {
    return lines.file().refusal(line, cause);
  }

  BadInputException endsInsideBlock() {
    return refusal("the file ends inside a block; it is truncated, or a ';' or END is missing");
  }

  /** The next character outside comments; a line's end is {@code \n}. */
  int peek() {
    while (peekRaw() == '[') {
      skipComment();
    }
    return peekRaw();
  }

  void advance() {
    position++;
  }

  /** Moves to the next character that means something, and returns it. */
  int skipSpace() {
    while (peek() != END && Character.isWhitespace(peek())) {
      advance();
    }
    return peek();
  }

  /** Consumes the given punctuation if it comes next. */
  boolean accept(char punctuation) {
    boolean found = skipSpace() == punctuation;
    if (found) {
      advance();
    }
    return found;
  }

  /** A word, a quoted string or one punctuation mark. */
  String word() {
    return token(PUNCTUATION);
  }

  /** A sample's name, in which many programs leave punctuation unquoted. */
  String name() {
    return token(";");
  }

  /** A word in lower case, without any zero bytes. At the end of the file it is "". */
  String keyword() {
    if (skipSpace() == END) {
      return "";
    }
    boolean quote = peek() == '\'' || peek() == '"';
    String word = quote ? skipQuote() : word().replace("\0", "").toLowerCase(Locale.ROOT);
    return word.isEmpty() ? ";" : word;
  }

  /** In what is skipped, a quote that does not close on its line is taken for a slip. */
  private String skipQuote() {
    int closing = text.indexOf(text.charAt(position), position + 1);
    position = Math.max(position, closing) + 1;
    return "'";
  }

  /**
   * Passes the rest of a command, and returns the first word of the next.
   *
   * @param starters the words that start a command when they start a line, even if the semicolon
   *     before them was forgotten
   */
  String skipCommand(Set<String> starters) {
    int previous = line;
    while (skipSpace() != END && !accept(';')) {
      boolean startsLine = line != previous;
      String word = keyword();
      if (startsLine && starters.contains(word)) {
        return word;
      }
      previous = line;
    }
    return keyword();
  }

  /** The rest of the line, up to any semicolon. */
  String restOfLine() {
    StringBuilder rest = new StringBuilder();
    for (int c = peek(); c != END && c != '\n' && c != ';'; c = peek()) {
      rest.append((char) c);
      advance();
    }
    return rest.toString();
  }

  private String token(String stops) {
    int first = skipSpace();
    if (first == END) {
      throw endsInsideBlock();
    }
    advance();
    if (first == '\'' || first == '"') {
      return quoted(first);
    }
    StringBuilder word = new StringBuilder().append((char) first);
    if (stops.indexOf(first) < 0) {
      for (int c = peekRaw(); !endsWord(c, stops); c = peekRaw()) {
        word.append((char) c);
        advance();
      }
    }
    return word.toString();
  }

  private static boolean endsWord(int c, String stops) {
    return c == END || c == '[' || Character.isWhitespace(c) || stops.indexOf(c) >= 0;
  }

  private String quoted(int quote) {
    int opened = line;
    StringBuilder word = new StringBuilder();
    while (true) {
      int c = peekRaw();
      if (c == END) {
        throw lines.file().refusal(opened, "a quote opens here and never closes");
      }
      advance();
      if (c == quote) {
        if (peekRaw() != quote) {
          return word.toString();
        }
        advance();
      }
      word.append((char) c);
    }
  }

  private void skipComment() {
    int opened = line;
    int depth = 0;
    StringBuilder start = new StringBuilder();
    do {
      int c = peekRaw();
      if (c == END) {
        throw lines.file().refusal(opened, "a [comment] opens here and never closes");
      }
      advance();
      if (c == '[' && ++depth > Limits.COMMENT_DEPTH) {
        throw refusal(Limits.exceeded(Limits.COMMENT_DEPTH, "nested comments"));
      } else if (c == ']') {
        depth--;
      }
      if (start.length() < COMMENT_START) {
        start.append((char) c);
      }
    } while (depth > 0);
    comments.accept(start.toString());
  }

  private int peekRaw() {
    if (position > text.length() && !ended) {
      Line next = lines.next();
      if (next == null) {
        ended = true;
      } else {
        text = next.text();
        line = next.number();
        position = 0;
      }
    }
    if (ended) {
      return END;
    }
    return position == text.length() ? '\n' : text.charAt(position);
  }
}
