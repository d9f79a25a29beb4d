package org.treezag.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** Hands a table's rows to Parquet. */
final class RowWriteSupport extends WriteSupport<Object[]> {
  private final Table table;
  private final Table.Column[] columns;

  // Ids repeat for thousands of rows, and are encoded once for each run of them.
  private final String[] lastText;
  private final Binary[] lastEncoded;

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
    Types.MessageTypeBuilder message = Types.buildMessage();
    for (Table.Column column : columns) {
      var field =
          switch (column.type()) {
            case TEXT ->
                message.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case INT -> message.optional(PrimitiveTypeName.INT32);
            case LONG -> message.optional(PrimitiveTypeName.INT64);
            case DOUBLE -> message.optional(PrimitiveTypeName.DOUBLE);
            case BOOLEAN -> message.optional(PrimitiveTypeName.BOOLEAN);
          };
      field.named(column.name());
    }
    return new WriteContext(
        message.named(table.key()), Map.of("treezag.version", Version.number()));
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
        }
        consumer.endField(columns[index].name(), index);
      }
    }
    consumer.endMessage();
  }

  private Binary encoded(int column, String text) {
    if (!text.equals(lastText[column])) {
      lastText[column] = text;
      lastEncoded[column] = Binary.fromConstantByteArray(text.getBytes(UTF_8));
    }
    return lastEncoded[column];
  }
}
