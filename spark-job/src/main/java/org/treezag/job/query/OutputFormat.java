package org.treezag.job.query;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The ways of printing a query's answer. CSV and JSON stream, and keep every digit. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON;

  private static final int MOST_TABLE_ROWS = 1000;
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*[=+@-]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  public void print(Dataset<Row> answer, PrintWriter out, PrintWriter err) {
    switch (this) {
      case TABLE -> printTable(answer, out, err);
      case CSV -> printCsv(answer, out);
      case JSON -> printJson(answer, out);
    }
  }

  private static void printTable(Dataset<Row> answer, PrintWriter out, PrintWriter err) {
    List<Row> rows = plain(answer).takeAsList(MOST_TABLE_ROWS + 1);
    TextTable table = new TextTable(List.of(answer.columns()));
    rows.stream().limit(MOST_TABLE_ROWS).forEach(row -> table.add(values(row)));
    table.print(out);
    if (rows.size() > MOST_TABLE_ROWS) {
      out.flush();
      err.println("These are the first " + MOST_TABLE_ROWS + " rows. --format csv prints all.");
    }
  }

  private static void printCsv(Dataset<Row> answer, PrintWriter out) {
    Iterator<Row> rows = plain(answer).toLocalIterator();
    out.print(csvLine(List.of(answer.columns())));
    printAll(rows, row -> csvLine(values(row)), out);
  }

  private static void printJson(Dataset<Row> answer, PrintWriter out) {
    var object =
        functions.to_json(
            functions.struct(functions.col("*")), Map.of("ignoreNullFields", "false"));
    Iterator<Row> rows = answer.select(object).toLocalIterator();
    out.print(rows.hasNext() ? "[\n" : "[");
    printAll(rows, row -> "  " + row.getString(0) + (rows.hasNext() ? ",\n" : "\n"), out);
    out.println("]");
  }

  /** Stops early once nobody is reading, as when the output is piped to head. */
  private static void printAll(Iterator<Row> rows, Function<Row, String> line, PrintWriter out) {
    for (long count = 1; rows.hasNext() && (count % 1000 != 0 || !out.checkError()); count++) {
      out.print(line.apply(rows.next()));
    }
  }

  private static String csvLine(List<? extends @Nullable Object> values) {
    return values.stream().map(OutputFormat::csvField).collect(Collectors.joining(",", "", "\n"));
  }

  private static String csvField(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return Objects.toString(value, "");
    }
    // A spreadsheet would run such text as a formula; the apostrophe keeps it text.
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** The answer with arrays, structs, dates and the like written as Spark writes them. */
  private static Dataset<Row> plain(Dataset<Row> answer) {
    StructField[] fields = answer.schema().fields();
    String[] names = new String[fields.length];
    Arrays.setAll(names, column -> "c" + column);
    String[] selected = new String[fields.length];
    Arrays.setAll(
        selected,
        column ->
            fields[column].dataType() instanceof NumericType
                ? names[column]
                : "CAST(" + names[column] + " AS STRING)");
    return answer.toDF(names).selectExpr(selected);
  }

  private static List<@Nullable Object> values(Row row) {
    return IntStream.range(0, row.size()).<@Nullable Object>mapToObj(row::get).toList();
  }
}
