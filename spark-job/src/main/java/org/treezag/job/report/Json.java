package org.treezag.job.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;

/** Rows as compact JSON: single precision, and no key for a value that is null or not finite. */
final class Json {
  private Json() {}

  static String write(Map<String, Object> value) {
    try {
      return new ObjectMapper().writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Map<String, Object>> objects(List<Row> rows) {
    return rows.stream().map(Json::object).toList();
  }

  static Map<String, Object> object(Row row) {
    Map<String, Object> object = new LinkedHashMap<>();
    String[] names = row.schema().fieldNames();
    for (int i = 0; i < names.length; i++) {
      Object value = row.get(i);
      if (value instanceof Row struct) {
        object.put(names[i], object(struct));
      } else if (value != null && row.schema().fields()[i].dataType() instanceof ArrayType) {
        object.put(names[i], objects(row.getList(i)));
      } else if (value instanceof Double number) {
        if (Float.isFinite(number.floatValue())) {
          object.put(names[i], number.floatValue());
        }
      } else if (value != null) {
        object.put(names[i], value);
      }
    }
    return object;
  }
}
