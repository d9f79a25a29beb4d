package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Requirements;

class SubmitOptionsTest {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR = "spark.executor.defaultJavaOptions=";

  @TempDir Path folder;
  private Path site;
  private String own;

  @BeforeEach
  void writeSettings() throws IOException {
    site =
        Files.writeString(
            folder.resolve("spark-defaults.conf"),
            """
            spark.master                      spark://head:7077
            spark.log.level                   INFO
            spark.executor.defaultJavaOptions -Dsite=1 \\
                                              -Dmore="a b"
            spark.driver.extraJavaOptions   = -Dsite=2
            """);
    own =
        Files.writeString(
                folder.resolve("own.conf"),
                "spark.submit.deployMode cluster\nspark.driver.defaultJavaOptions=-Down=1")
            .toString();
  }

  @Test
  void theSitesJavaOptionsAreKeptAndItsOtherSettingsStand() throws IOException {
    List<String> words = additions();
    assertTrue(words.contains(EXECUTOR + VECTOR + " -Dsite=1 -Dmore=\"a b\""), words.toString());
    assertTrue(words.get(words.size() - 1).matches("--add-opens.* -Dsite=2"), words.toString());
    assertFalse(words.contains("spark.log.level=WARN"));
  }

  @Test
  void theUsersOwnReplaceTheSitesAsSparkHasItAndAreAddedTo() throws IOException {
    for (List<String> given :
        List.of(
            List.of("--conf", EXECUTOR + "-Dme"),
            List.of("-c", EXECUTOR + "-Dme"),
            List.of("--conf=" + EXECUTOR + "-Dme"))) {
      assertTrue(additions(given.toArray(String[]::new)).contains(EXECUTOR + VECTOR + " -Dme"));
    }
    List<String> words =
        additions("--driver-java-options", "-Dflag", "--conf", "spark.driver.extraJavaOptions=-Dc");
    assertTrue(words.get(words.size() - 1).endsWith(VECTOR + " -Dflag"), words.toString());
  }

  @Test
  void aPropertiesFileTakesThePlaceOfTheSitesUnlessBothAreAskedFor() throws IOException {
    List<String> alone = additions("--properties-file", own);
    assertTrue(alone.contains("spark.driver.defaultJavaOptions=" + VECTOR + " -Down=1"));
    assertFalse(alone.toString().contains("-Dsite"));
    String both = additions("--properties-file=" + own, "--load-spark-defaults").toString();
    assertTrue(both.contains("-Down=1") && both.contains("-Dsite=1"), both);
  }

  @Test
  void theModeComesFromAnySource() throws IOException {
    assertEquals("client", options().mode());
    assertEquals("cluster", options("--properties-file", own).mode());
    assertEquals("client", options("--deploy-mode=client", "--properties-file", own).mode());
    assertEquals(
        "cluster", new SubmitOptions(Map.of("DEPLOY_MODE", "cluster"), site, List.of()).mode());
    String noWait = "--conf=spark.yarn.submit.waitAppCompletion=false";
    assertEquals("cluster", options("--deploy-mode", "cluster", noWait).mode());
    assertEquals(
        "detached", options("--master", "yarn", "--deploy-mode", "cluster", noWait).mode());
  }

  private SubmitOptions options(String... given) throws IOException {
    return new SubmitOptions(Map.of(), site, List.of(given));
  }

  private List<String> additions(String... given) throws IOException {
    return options(given).additions(Requirements.checkout().resolve("conf/jvm.options"));
  }
}
