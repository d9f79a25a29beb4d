package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.job.testing.Cli;

class HadoopAccessTest {
  /** No connector is on the tests' class path, so nothing is contacted. */
  @ParameterizedTest
  @ValueSource(strings = {"s3a", "unheard"})
  void aMissingConnectorIsNamedWithItsCure(String scheme) {
    assertThrows(
        ClassNotFoundException.class,
        () -> Class.forName("org.apache.hadoop.fs.s3a.S3AFileSystem"));
    String uri = scheme + "://bucket/results";
    for (List<String> command : List.of(List.of("sql", uri, "SELECT 1"), List.of("plan", uri))) {
      String err = Cli.run(command).expect(2).err();
      assertTrue(err.contains(uri + ": "), err);
      assertTrue(err.contains("connector for " + scheme + ":// is missing"), err);
      assertTrue(err.contains("TREEZAG_CONNECTORS"), err);
    }
  }
}
