package org.treezag.job.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Names and reads the Parquet files of the tables. */
public final class TableFiles {
  private static final Pattern PART = Pattern.compile("part-(\\d{5})-[0-9a-f]{8}\\.parquet");

  private TableFiles() {}

  /** A file name that sorts by task, and that no other attempt at it will use. */
  static String newName(int task) {
    String attempt = UUID.randomUUID().toString().substring(0, 8);
    return String.format(Locale.ROOT, "part-%05d-%s.parquet", task, attempt);
  }

  /** Stands for whichever name a task's file has. */
  static String anyName(int task) {
    return String.format(Locale.ROOT, "part-%05d-*.parquet", task);
  }

  static int task(String name) {
    return Integer.parseInt(PART.matcher(name).replaceFirst("$1"));
  }

  /** Streams a small table in order, sparing the seconds that Spark SQL takes to start. */
  public static void scan(Storage storage, TableIndex index, Table table, Consumer<Row> rows)
      throws IOException {
    StructType schema = table.schema();
    List<Table.Column> columns = table.columns();
    for (Part part : index.parts(table)) {
      try (ParquetReader<Group> reader =
          ParquetReader.builder(new GroupReadSupport(), storage.path(part.path()))
              .withConf(storage.hadoop())
              .build()) {
        for (Group group = reader.read(); group != null; group = reader.read()) {
          Object[] values = new Object[columns.size()];
          for (int column = 0; column < values.length; column++) {
            values[column] = value(group, columns.get(column));
          }
          rows.accept(new GenericRowWithSchema(values, schema));
        }
      }
    }
  }

  /** Whether a file has a footer with its table's columns, and pages that match their checksums. */
  static boolean isSound(Storage storage, Part part) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(storage.path(part.path()), storage.hadoop()),
            HadoopReadOptions.builder(storage.hadoop()).build())) {
      long rows = 0;
      for (var group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        rows += group.getRowCount();
      }
      MessageType found = reader.getFileMetaData().getSchema();
      List<Type> expected =
          RowWriteSupport.schema(Table.valueOf(part.table().toUpperCase(Locale.ROOT))).getFields();
      return expected.containsAll(found.getFields())
          && rows
              == reader.getRowGroups().stream()
                  .mapToLong(group -> group.getColumns().get(0).getValueCount())
                  .sum();
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  /** The files in a table's folder that are named as parts are. */
  static List<String> names(Storage storage, Table table) throws IOException {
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
      case MAP -> map(group.getGroup(name, 0));
    };
  }

  private static Map<String, Double> map(Group entries) {
    Map<String, Double> map = new LinkedHashMap<>();
    for (int index = 0; index < entries.getFieldRepetitionCount(0); index++) {
      Group entry = entries.getGroup(0, index);
      map.put(entry.getString(0, 0), entry.getDouble(1, 0));
    }
    return map;
  }
}
