package org.treezag.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * Tells submit-scripts/submit what to add to a user's options for spark-submit. A setting given
 * there replaces the site's, so this finds the value that Spark would have used, and adds to it. It
 * runs without Spark's jars.
 */
public final class SubmitOptions {
  private static final String MASTER = "spark.master";
  private static final String DEPLOY_MODE = "spark.submit.deployMode";
  private static final String DRIVER_OPTIONS = "spark.driver.extraJavaOptions";
  private static final String STANDALONE_WAITS = "spark.standalone.submit.waitAppCompletion";
  private static final Map<String, String> FLAGS =
      Map.of(
          "--master",
          MASTER,
          "--deploy-mode",
          DEPLOY_MODE,
          "--driver-java-options",
          DRIVER_OPTIONS,
          "--name",
          "spark.app.name");

  /** Spark 3.5 leaves it out, and the samplers then give the same results more slowly. */
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  private static final String OPENED_FOR_SPARK_3 =
      "--add-opens=java.base/sun.security.action=ALL-UNNAMED";

  private final Map<String, String> settings = new HashMap<>();

  /** Takes settings from the environment, the files, {@code --conf} and flags: the later win. */
  SubmitOptions(Map<String, String> environment, Path siteDefaults, List<String> options)
      throws IOException {
    settings.put(MASTER, environment.getOrDefault("MASTER", ""));
    settings.put(DEPLOY_MODE, environment.getOrDefault("DEPLOY_MODE", ""));
    List<String> files = values(options, "--properties-file");
    if ((files.isEmpty() || options.contains("--load-spark-defaults"))
        && Files.exists(siteDefaults)) {
      load(siteDefaults);
    }
    if (!files.isEmpty()) {
      load(Path.of(files.get(files.size() - 1)));
    }
    for (String file : values(options, "--extra-properties-file")) {
      load(Path.of(file));
    }
    for (String setting : values(options, "--conf|-c")) {
      String[] pair = setting.split("=", 2);
      settings.put(pair[0], pair.length > 1 ? pair[1] : "");
    }
    FLAGS.forEach((flag, key) -> values(options, flag).forEach(value -> settings.put(key, value)));
  }

  /**
   * Takes spark-defaults.conf, conf/jvm.options and the user's options. Prints the mode and then
   * the additions, each ended by a NUL.
   */
  public static void main(String[] args) {
    try {
      SubmitOptions options =
          new SubmitOptions(
              System.getenv(), Path.of(args[0]), List.of(args).subList(2, args.length));
      String additions = String.join("\0", options.additions(Path.of(args[1])));
      System.out.writeBytes((options.mode() + "\0" + additions + "\0").getBytes(UTF_8));
      System.out.flush();
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("treezag: cannot read Spark's settings: " + e);
      System.exit(2);
    }
  }

  /** Client, cluster, or detached if spark-submit was told not to wait for the remote driver. */
  String mode() {
    if (!get(DEPLOY_MODE).equals("cluster")) {
      return "client";
    }
    String waits =
        isStandalone()
            ? STANDALONE_WAITS
            : get(MASTER).startsWith("k8s:")
                ? "spark.kubernetes.submission.waitAppCompletion"
                : "spark.yarn.submit.waitAppCompletion";
    return get(waits).equalsIgnoreCase("false") ? "detached" : "cluster";
  }

  /** Options to go after the user's. Our Java options come first, so that the site's win. */
  List<String> additions(Path jvmOptions) throws IOException {
    List<String> words = new ArrayList<>();
    for (String usual :
        List.of("spark.app.name=treezag", "spark.log.level=WARN", STANDALONE_WAITS + "=true")) {
      if (!settings.containsKey(usual.substring(0, usual.indexOf('=')))) {
        words.addAll(List.of("--conf", usual));
      }
    }
    for (String key :
        List.of("spark.driver.defaultJavaOptions", "spark.executor.defaultJavaOptions")) {
      words.addAll(List.of("--conf", (key + "=" + VECTOR_API + " " + get(key)).strip()));
    }
    if (isStandalone()) {
      // A driver that a worker starts gets only these options, and on Spark 3.5 not even those
      // that Spark itself needs on Java 17.
      List<String> java = new ArrayList<>(Files.readAllLines(jvmOptions));
      java.removeIf(line -> line.startsWith("#"));
      java.addAll(List.of(OPENED_FOR_SPARK_3, VECTOR_API, get(DRIVER_OPTIONS)));
      words.addAll(List.of("--driver-java-options", String.join(" ", java).strip()));
    }
    return words;
  }

  private boolean isStandalone() {
    return get(MASTER).startsWith("spark://");
  }

  private String get(String key) {
    return settings.getOrDefault(key, "");
  }

  private void load(Path file) throws IOException {
    Properties properties = new Properties();
    try (Reader in = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      properties.load(in);
    }
    properties
        .stringPropertyNames()
        .forEach(key -> settings.put(key, properties.getProperty(key).strip()));
  }

  /** The values of the flags that match a pattern, written after a space or an equals sign. */
  private static List<String> values(List<String> options, String flags) {
    List<String> values = new ArrayList<>();
    for (Iterator<String> words = options.iterator(); words.hasNext(); ) {
      String[] word = words.next().split("=", 2);
      if (word[0].matches(flags) && (word.length > 1 || words.hasNext())) {
        values.add(word.length > 1 ? word[1] : words.next());
      }
    }
    return values;
  }
}
