package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;

/** A standalone master and two workers on loopback, run from a folder of Spark's jars. */
final class Standalone implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final Path home;
  private final Map<String, String> environment;
  private final String url;
  private final List<Child> processes = new ArrayList<>();

  Standalone(Path folder, Path jars) throws IOException {
    home = Files.createDirectories(folder.resolve("spark/bin")).getParent();
    Files.createSymbolicLink(home.resolve("jars"), jars);
    Files.createFile(home.resolve("RELEASE"));
    environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            scalaVersion(jars),
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "SPARK_LOCAL_HOSTNAME",
            LOOPBACK,
            "JAVA_TOOL_OPTIONS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    url = "spark://" + LOOPBACK + ":" + freePort();
    // As Spark's own script does, this has Spark's launcher work out the Java command.
    Path submit =
        Files.writeString(
            home.resolve("bin/spark-submit"),
            """
            #!/usr/bin/env bash
            mapfile -d '' words < <('%s' -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
              org.apache.spark.deploy.SparkSubmit "$@")
            exec "${words[1]#?}" "${words[@]:2}" # A NUL and a newline come before the command.
            """
                .formatted(Child.java("").get(0)));
    assertTrue(submit.toFile().setExecutable(true));
  }

  private static String scalaVersion(Path jars) throws IOException {
    try (Stream<Path> files = Files.list(jars)) {
      return files.anyMatch(jar -> jar.toString().contains("spark-core_2.12")) ? "2.12" : "2.13";
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  void start() throws IOException, InterruptedException {
    Child master = daemon("master.Master", "--port", url.substring(url.lastIndexOf(':') + 1));
    for (String name : List.of("a", "b")) {
      daemon(
          "worker.Worker",
          "--cores",
          "2",
          "--memory",
          "3g",
          "--work-dir",
          home.resolve(name).toString(),
          url);
    }
    master.await(() -> master.err().split("Registering worker").length > 2);
  }

  /** Runs submit-scripts/submit against this cluster. */
  Child submit(Path directory, List<String> options, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Archive.script("submit").toString(), "--master", url));
    for (String setting :
        List.of(
            "driver.host=" + LOOPBACK,
            "driver.bindAddress=" + LOOPBACK,
            "ui.enabled=false",
            "executor.cores=1",
            "cores.max=2",
            "standalone.submit.waitAppCompletion=true")) {
      command.addAll(List.of("--conf", "spark." + setting));
    }
    command.addAll(options);
    command.add("--");
    command.addAll(arguments);
    return new Child(directory, environment, command);
  }

  List<ProcessHandle> executors() {
    return processes.stream()
        .flatMap(daemon -> daemon.handle().children())
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  @Override
  public void close() {
    processes.forEach(Child::close);
  }

  private Child daemon(String type, String... arguments) throws IOException {
    List<String> command = Child.java(home.resolve("jars") + "/*");
    command.addAll(
        List.of(
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy." + type,
            "--host",
            LOOPBACK,
            "--webui-port",
            "0"));
    command.addAll(List.of(arguments));
    Child daemon = new Child(home, environment, command);
    processes.add(daemon);
    return daemon;
  }
}
