package org.treezag.job.store;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Names and reads the Parquet files of the tables. */
public final class TableFiles {
  private static final Pattern PART = Pattern.compile("part-\\d+-[0-9a-f]{8}\\.parquet");

  private TableFiles() {}

  /** A file name that sorts by partition, and that no other attempt at it will use. */
  public static String newPartName(int partition) {
    String attempt = UUID.randomUUID().toString().substring(0, 8);
    return String.format(Locale.ROOT, "part-%05d-%s.parquet", partition, attempt);
  }

  /** Streams a small table in order, sparing the seconds that Spark SQL takes to start. */
  public static void scan(Storage storage, Table table, Consumer<Row> rows) throws IOException {
    StructType schema = table.schema();
    List<Table.Column> columns = table.columns();
    for (String part : parts(storage, table)) {
      try (ParquetReader<Group> reader =
          ParquetReader.builder(new GroupReadSupport(), storage.path(table.key() + "/" + part))
              .withConf(storage.hadoop())
              .build()) {
        for (Group group = reader.read(); group != null; group = reader.read()) {
          Object[] values = new Object[columns.size()];
          for (int index = 0; index < values.length; index++) {
            values[index] = value(group, columns.get(index));
          }
          rows.accept(new GenericRowWithSchema(values, schema));
        }
      }
    }
  }

  static List<String> parts(Storage storage, Table table) throws IOException {
    return storage.list(table.key()).stream().filter(PART.asMatchPredicate()).toList();
  }

  private static @Nullable Object value(Group group, Table.Column column) {
    String name = column.name();
    if (!group.getType().containsField(name) || group.getFieldRepetitionCount(name) == 0) {
      return null;
    }
    return switch (column.type()) {
      case TEXT -> group.getString(name, 0);
      case INT -> group.getInteger(name, 0);
      case LONG -> group.getLong(name, 0);
      case DOUBLE -> group.getDouble(name, 0);
      case BOOLEAN -> group.getBoolean(name, 0);
    };
  }
}
