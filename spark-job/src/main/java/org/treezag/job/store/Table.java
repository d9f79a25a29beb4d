package org.treezag.job.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The result tables and their columns. A column, once released, keeps its name, type and place. A
 * new one goes last, and is null in older folders.
 */
public enum Table {
  DATASETS(
      """
      dataset_id text, dataset text, n int, sites int, haplotypes int, segregating_sites int,
      true_theta double, true_height double, watterson_theta double, nucleotide_diversity double,
      model text, source text, replicate int, sim_theta double, sim_theta_prior text,
      truth map, span double, settings map"""),
  CHAINS(
      """
      chain_id text, cell_id text, dataset_id text, dataset text, model text, sampler text,
      prior text, seed long, status text, stop_reason text, error text, length double, events long,
      cpu_seconds double, warmup_seconds double, accept_theta double, accept_times double,
      accept_spr double, chain int,"""
          + Table.SETTINGS
          + ", sampler_revisions text, time_unit text, span double, settings map"),
  TRACE(
      """
      chain_id text, cell_id text, time double, theta double, tree_height double,
      tree_length double, log_likelihood double, log_posterior double, parameters map"""),
  TREES("chain_id text, cell_id text, time double, newick text"),
  BATCHES(
      """
      chain_id text, cell_id text, statistic text, batch int, weight double, mean double,
      variance double"""),
  SUMMARY(
      """
      cell_id text, dataset_id text, dataset text, model text, sampler text, prior text,
      statistic text, chains int, mean double, sd double, mcse double, q025 double, q500 double,
      q975 double, ess double, ess_per_second double, rhat double, reliable boolean, doubt text,
      ess_paper double, failed_chains int, stop_reason text, length double, cpu_seconds double,"""
          + Table.SETTINGS
          + ", time_unit text, span double, clade_gap double, clade_p double, clades_agree boolean"
          + ", settings map, data_warnings int"),
  POPULATION("cell_id text, time double, date double, q025 double, q500 double, q975 double"),
  CHECKS(
      """
      cell_id text, check text, observed double, q025 double, q975 double, p double, passed boolean,
      advice text"""),
  WARNINGS("dataset_id text, dataset text, kind text, message text");

  /** The statistics that have a column of their own in the trace, in its order. */
  public static final List<String> TREE_STATISTICS =
      List.of("theta", "tree_height", "tree_length", "log_likelihood");

  private static final String SETTINGS =
      """
      kept_from double, n int, sites int, replicate int, sim_theta double, model_spec text,
      burn_in_length double, theta_speed double, theta_sd double, times_sd double,
      metropolis_rate double, trace_every double, trees_every double, target_ess double,
      max_length double""";

  enum Type {
    TEXT,
    INT,
    LONG,
    DOUBLE,
    BOOLEAN,
    /** From names to doubles. */
    MAP
  }

  record Column(String name, Type type) {}

  private final String definition;

  Table(String definition) {
    this.definition = definition;
  }

  /** The name of the table's folder and view. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public StructType schema() {
    StructType schema = new StructType();
    for (Column column : columns()) {
      DataType type =
          switch (column.type()) {
            case TEXT -> DataTypes.StringType;
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            case BOOLEAN -> DataTypes.BooleanType;
            case MAP -> DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType);
          };
      schema = schema.add(column.name(), type);
    }
    return schema;
  }

  /** Picks this table's columns from named values. One that is absent, NaN or empty is null. */
  public Object[] row(Map<String, Object> values) {
    List<Column> columns = columns();
    Object[] row = new Object[columns.size()];
    for (int index = 0; index < row.length; index++) {
      Object value = values.get(columns.get(index).name());
      if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
        row[index] = convert(number, columns.get(index).type());
      } else if (!(value instanceof Number) && !"".equals(value) && !Map.of().equals(value)) {
        row[index] = value;
      }
    }
    return row;
  }

  /** A row as Spark SQL takes it. */
  @SuppressWarnings("deprecation") // Scala 2.12 has only this converter.
  public static Row sparkRow(Object[] row) {
    Object[] values = row.clone();
    for (int index = 0; index < values.length; index++) {
      if (values[index] instanceof Map<?, ?> map) {
        values[index] = scala.collection.JavaConverters.mapAsScalaMap(map);
      }
    }
    return RowFactory.create(values);
  }

  List<Column> columns() {
    return Parsed.COLUMNS.getOrDefault(this, List.of());
  }

  private static Object convert(Number number, Type type) {
    return switch (type) {
      case INT -> (Object) number.intValue();
      case LONG -> (Object) number.longValue();
      default -> (Object) number.doubleValue();
    };
  }

  private static final class Parsed {
    static final Map<Table, List<Column>> COLUMNS =
        Arrays.stream(values()).collect(Collectors.toMap(table -> table, Parsed::columnsOf));

    private static List<Column> columnsOf(Table table) {
      return Pattern.compile("(\\w+) (\\w+)")
          .matcher(table.definition)
          .results()
          .map(m -> new Column(m.group(1), Type.valueOf(m.group(2).toUpperCase(Locale.ROOT))))
          .toList();
    }
  }
}
