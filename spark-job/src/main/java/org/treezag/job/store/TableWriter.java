package org.treezag.job.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/**
 * Writes one Parquet file of a table, in place. Spark's own writer would commit by renaming, and
 * would need one pass over the checkpoints for each table.
 */
final class TableWriter {
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private final Table table;
  private final String name;
  private final DurableOutput file;
  private final ParquetWriter<Object[]> writer;

  TableWriter(Storage storage, Table table, String name) throws IOException {
    this.table = table;
    this.name = name;
    file = storage.create(table.key() + "/" + name);
    Builder builder =
        new Builder(new Target(file), table)
            .withConf(storage.hadoop())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withMinRowCountForPageSizeCheck(table == Table.TREES ? 1 : 100)
            .withDictionaryEncoding(false);
    for (Table.Column column : table.columns()) {
      if (column.type() == Table.Type.TEXT && !column.name().equals("newick")) {
        builder.withDictionaryEncoding(column.name(), true);
      } else if (column.type() == Table.Type.MAP) {
        builder.withDictionaryEncoding(column.name() + ".key_value.key", true);
      }
    }
    writer = builder.build();
  }

  /** Adds a row, whose values are in the order of the table's columns. */
  void write(Object[] row) {
    try {
      writer.write(row);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Part finish() throws IOException {
    writer.close();
    return new Part(table.key(), name, file.position(), file.checksum());
  }

  /** Lets go of a file that is about to be deleted. */
  void abandon() {
    IOUtils.closeQuietly(file);
  }

  private static final class Builder extends ParquetWriter.Builder<Object[], Builder> {
    private final Table table;

    Builder(OutputFile file, Table table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
    protected WriteSupport<Object[]> getWriteSupport(Configuration configuration) {
      return new RowWriteSupport(table);
    }
  }

  private record Target(DurableOutput out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return new PositionOutputStream() {
        @Override
        public long getPos() {
          return out.position();
        }

        @Override
        public void write(int value) throws IOException {
          out.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          out.write(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
          out.close();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
