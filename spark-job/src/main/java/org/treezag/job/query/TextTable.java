package org.treezag.job.query;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Columns aligned for a terminal: text to the left, numbers to the right. */
public final class TextTable {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<String[]> lines = new ArrayList<>();
  private final boolean[] numeric;

  public TextTable(List<String> header) {
    numeric = new boolean[header.size()];
    add(header);
  }

  /** Adds a row. A null is blank, and a floating-point number is shown to six digits. */
  public void add(List<? extends @Nullable Object> values) {
    String[] line = new String[numeric.length];
    for (int column = 0; column < line.length; column++) {
      Object value = values.get(column);
      numeric[column] |= value instanceof Number;
      line[column] = text(value);
    }
    lines.add(line);
  }

  public void print(PrintWriter out) {
    int[] widths = new int[numeric.length];
    for (String[] line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], line[column].length()));
    }
    String[] rule = new String[widths.length];
    Arrays.setAll(rule, column -> "-".repeat(widths[column]));
    print(lines.get(0), widths, out);
    print(rule, widths, out);
    lines.subList(1, lines.size()).forEach(line -> print(line, widths, out));
  }

  private void print(String[] line, int[] widths, PrintWriter out) {
    StringBuilder text = new StringBuilder();
    for (int column = 0; column < line.length; column++) {
      String padding = " ".repeat(widths[column] - line[column].length());
      text.append(numeric[column] ? padding + line[column] : line[column] + padding).append("  ");
    }
    out.println(text.toString().stripTrailing());
  }

  /** A value as a cell shows it. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      double size = Math.abs(number);
      if (size >= 1e15 || (size < 1e-5 && size > 0)) {
        return String.format(Locale.ROOT, "%.5e", number);
      }
      BigDecimal rounded =
          size >= 1e5
              ? BigDecimal.valueOf(Math.round(number))
              : BigDecimal.valueOf(number).round(new MathContext(6));
      return rounded.stripTrailingZeros().toPlainString();
    }
    return value instanceof BigDecimal exact
        ? exact.toPlainString()
        : CONTROL.matcher(Objects.toString(value, "")).replaceAll(" ");
  }
}
