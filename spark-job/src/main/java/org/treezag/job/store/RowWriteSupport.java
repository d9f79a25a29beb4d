package org.treezag.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Hands a table's rows to Parquet. */
final class RowWriteSupport extends WriteSupport<Object[]> {
  private static final String ENTRIES = "key_value";

  private final Table table;
  private final Table.Column[] columns;

  // Ids repeat for thousands of rows, and are encoded once for each run of them.
  private final String[] lastText;
  private final Binary[] lastEncoded;
  private final Map<String, Binary> keys = new HashMap<>();

  @SuppressWarnings("NullAway.Init") // Parquet sets it before the first row.
  private RecordConsumer consumer;

  RowWriteSupport(Table table) {
    this.table = table;
    columns = table.columns().toArray(Table.Column[]::new);
    lastText = new String[columns.length];
    lastEncoded = new Binary[columns.length];
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
  public WriteContext init(Configuration configuration) {
    return new WriteContext(schema(table), Map.of("treezag.version", Version.number()));
  }

  static MessageType schema(Table table) {
    Types.MessageTypeBuilder message = Types.buildMessage();
    for (Table.Column column : table.columns()) {
      Types.Builder<?, ? extends Type> field =
          switch (column.type()) {
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case INT -> Types.optional(PrimitiveTypeName.INT32);
            case LONG -> Types.optional(PrimitiveTypeName.INT64);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
            case MAP ->
                Types.optionalMap()
                    .key(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .optionalValue(PrimitiveTypeName.DOUBLE);
          };
      message.addField(field.named(column.name()));
    }
    return message.named(table.key());
  }

  @Override
  public void prepareForWrite(RecordConsumer recordConsumer) {
    consumer = recordConsumer;
  }

  @Override
  public void write(Object[] row) {
    consumer.startMessage();
    for (int index = 0; index < columns.length; index++) {
      Object value = row[index];
      if (value != null) {
        consumer.startField(columns[index].name(), index);
        switch (columns[index].type()) {
          case TEXT -> consumer.addBinary(encoded(index, (String) value));
          case INT -> consumer.addInteger((Integer) value);
          case LONG -> consumer.addLong((Long) value);
          case DOUBLE -> consumer.addDouble((Double) value);
          case BOOLEAN -> consumer.addBoolean((Boolean) value);
          case MAP -> addMap((Map<?, ?>) value);
        }
        consumer.endField(columns[index].name(), index);
      }
    }
    consumer.endMessage();
  }

  private void addMap(Map<?, ?> map) {
    consumer.startGroup();
    consumer.startField(ENTRIES, 0);
    map.forEach(
        (key, value) -> {
          consumer.startGroup();
          consumer.startField("key", 0);
          consumer.addBinary(keys.computeIfAbsent((String) key, RowWriteSupport::encode));
          consumer.endField("key", 0);
          consumer.startField("value", 1);
          consumer.addDouble((Double) value);
          consumer.endField("value", 1);
          consumer.endGroup();
        });
    consumer.endField(ENTRIES, 0);
    consumer.endGroup();
  }

  private static Binary encode(String text) {
    return Binary.fromConstantByteArray(text.getBytes(UTF_8));
  }

  private Binary encoded(int column, String text) {
    if (!text.equals(lastText[column])) {
      lastText[column] = text;
      lastEncoded[column] = encode(text);
    }
    return lastEncoded[column];
  }
}
