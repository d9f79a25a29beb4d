package org.treezag.job.query;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.Command;
import org.apache.spark.sql.catalyst.plans.logical.CreateTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoDir;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ParsedStatement;
import org.treezag.data.BadInputException;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Table;
import scala.Option;

/** A user's SQL statement, looked over before it runs: Spark obeys a command as it reads it. */
final class Statement {
  /** The commands that touch no file, by the names of Spark's classes. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(Show|Describe|Explain|Cache|Uncache).*|(Set|Reset|CreateView)Command|CreateTempViewUsing");

  /** What is not a command itself, but builds or holds statements that cannot be seen yet. */
  private static final Pattern INDIRECT =
      Pattern.compile(".*(ExecuteImmediate|Compound|WithUnresolvedIdentifier).*|Call");

  private final List<LogicalPlan> plans = new ArrayList<>();
  private final Set<Table> tables = EnumSet.noneOf(Table.class);

  Statement(SparkSession spark, String sql) throws ParseException {
    // Spark's own walks leave out subqueries, WITH clauses and what commands hold.
    Deque<Object> pending = new ArrayDeque<>();
    pending.add(spark.sessionState().sqlParser().parsePlan(sql));
    while (!pending.isEmpty()) {
      Object node = pending.remove();
      note(node);
      if (node instanceof scala.collection.Iterable<?> items) {
        addAll(items.iterator(), pending);
      } else if (node instanceof scala.Product fields) {
        addAll(fields.productIterator(), pending);
      }
    }
  }

  /** The tables that it may read: all whose name occurs in it. */
  Set<Table> tables() {
    return tables;
  }

  /** Refuses all but queries, and writes to a named place that is clear of the folder. */
  void requireHarmlessTo(ResultFolder folder) throws IOException {
    for (LogicalPlan plan : plans) {
      Optional<String> target = target(plan);
      if (target.isPresent() ? folder.storage().overlaps(target.get()) : mayWrite(plan)) {
        throw new BadInputException(
            "this statement could write in "
                + folder.storage()
                + ", which sql only reads. To save an answer, use --format csv, or INSERT OVERWRITE"
                + " DIRECTORY with a place that neither lies in the folder nor holds it.");
      }
    }
  }

  private void note(Object node) {
    if (node instanceof LogicalPlan plan) {
      plans.add(plan);
    } else if (node instanceof String name) {
      EnumSet.allOf(Table.class).stream()
          .filter(table -> table.key().equalsIgnoreCase(name))
          .forEach(tables::add);
    }
  }

  private static void addAll(scala.collection.Iterator<?> items, Deque<Object> pending) {
    while (items.hasNext()) {
      Optional.ofNullable(items.next()).ifPresent(pending::add);
    }
  }

  private static Optional<String> target(LogicalPlan plan) {
    if (plan instanceof InsertIntoDir insert) {
      return optional(insert.storage().locationUri())
          .map(uri -> new org.apache.hadoop.fs.Path(uri).toString());
    }
    // Spark takes a table's relative location from its warehouse, and not from here.
    return plan instanceof CreateTableAsSelect create
        ? optional(create.tableSpec().location()).filter(place -> place.matches("(\\w+:)?/.*"))
        : Optional.empty();
  }

  private static boolean mayWrite(LogicalPlan plan) {
    boolean acts =
        plan instanceof Command || plan instanceof ParsedStatement || plan instanceof InsertIntoDir;
    String name = plan.getClass().getSimpleName();
    return acts ? !HARMLESS.matcher(name).matches() : INDIRECT.matcher(name).matches();
  }

  private static <T> Optional<T> optional(Option<T> option) {
    return option.isDefined() ? Optional.of(option.get()) : Optional.empty();
  }
}
