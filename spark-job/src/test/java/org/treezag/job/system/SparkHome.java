package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;

/** An installation of Spark made of links to jars, whose processes all keep to loopback. */
final class SparkHome {
  static final String LOOPBACK = "127.0.0.1";
  static final String QUICK_JAVA = "-XX:TieredStopAtLevel=1";

  final Path path;
  final Map<String, String> environment = new HashMap<>();

  SparkHome(Path folder, Path... jarFolders) throws IOException {
    path = folder.resolve("spark");
    for (String name : List.of("bin", "conf", "jars")) {
      Files.createDirectories(path.resolve(name));
    }
    environment.put("SPARK_SCALA_VERSION", "2.13");
    for (Path jars : jarFolders) {
      try (Stream<Path> files = Files.list(jars)) {
        for (Path jar : files.toList()) {
          Files.createSymbolicLink(path.resolve("jars").resolve(jar.getFileName()), jar);
          if (jar.toString().contains("spark-core_2.12")) {
            environment.put("SPARK_SCALA_VERSION", "2.12");
          }
        }
      }
    }
    Files.createFile(path.resolve("RELEASE"));
    environment.put("SPARK_HOME", path.toString());
    environment.put("HADOOP_CONF_DIR", path.resolve("conf").toString());
    environment.put("SPARK_LOCAL_IP", LOOPBACK);
    environment.put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    environment.put("JAVA_TOOL_OPTIONS", QUICK_JAVA);
    addDefaults("driver.host " + LOOPBACK, "driver.bindAddress " + LOOPBACK, "ui.enabled false");
    // As Spark's own script does, this has Spark's launcher work out the Java command.
    Path submit =
        Files.writeString(
            path.resolve("bin/spark-submit"),
            """
            #!/usr/bin/env bash
            mapfile -d '' words < <('%s' -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
              org.apache.spark.deploy.SparkSubmit "$@")
            exec "${words[1]#?}" "${words[@]:2}" # A NUL and a newline come before the command.
            """
                .formatted(Child.java("").get(0)));
    assertTrue(submit.toFile().setExecutable(true));
  }

  static Path archivedJars() throws IOException, InterruptedException {
    return Archive.home().resolve("lib/jars");
  }

  /** A folder of jars that the ci profile fetches. */
  static Path fetched(String name) {
    Path jars = Requirements.checkout().resolve("spark-job/target/clusters").resolve(name);
    Requirements.require(Files.isDirectory(jars), "the jars of " + name + " come with -Pci");
    return jars;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Adds lines to spark-defaults.conf, each after {@code spark.}. */
  void addDefaults(String... lines) throws IOException {
    Files.write(
        path.resolve("conf/spark-defaults.conf"),
        Stream.of(lines).map(line -> "spark." + line).toList(),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  void writeCoreSite(Map<String, String> settings) throws IOException {
    Configuration site = new Configuration(false);
    settings.forEach(site::set);
    try (OutputStream out = Files.newOutputStream(path.resolve("conf/core-site.xml"))) {
      site.writeXml(out);
    }
  }

  /** Starts submit-scripts/submit, with variables that the cluster's own processes lack. */
  Child submit(
      Path directory, Map<String, String> variables, List<String> options, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(Child.command(Archive.script("submit"), options));
    command.add("--");
    command.addAll(arguments);
    return start(directory, variables, command);
  }

  /** Runs the launcher with this site's Hadoop settings. */
  Cli.Result launch(Path directory, Map<String, String> variables, List<String> arguments)
      throws IOException, InterruptedException {
    try (Child launcher =
        start(directory, variables, Child.command(Archive.script("treezag"), arguments))) {
      return launcher.finish();
    }
  }

  private Child start(Path directory, Map<String, String> variables, List<String> command)
      throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new Child(directory, all, command);
  }
}
