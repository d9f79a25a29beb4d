package org.treezag.job.export;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Rows in the order of their first column, the chain's id, handed out one chain at a time. */
final class ChainRows {
  private final Iterator<Row> rows;
  private @Nullable Row coming;

  ChainRows(Iterator<Row> rows) {
    this.rows = rows;
    advance();
  }

  /** The first row of the next chain, which is not consumed; null at the end. */
  @Nullable Row nextChain() {
    return coming;
  }

  /** This chain's rows. Those of chains that sort before it are passed over. */
  Iterator<Row> of(String chain) {
    while (coming != null && coming.getString(0).compareTo(chain) < 0) {
      advance();
    }
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return coming != null && coming.getString(0).equals(chain);
      }

      @Override
      public Row next() {
        Row row = coming;
        if (row == null || !hasNext()) {
          throw new NoSuchElementException();
        }
        advance();
        return row;
      }
    };
  }

  private void advance() {
    coming = rows.hasNext() ? rows.next() : null;
  }
}
