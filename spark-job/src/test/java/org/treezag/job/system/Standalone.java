package org.treezag.job.system;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.treezag.job.testing.Child;

/** A standalone master and a worker with two cores, each for an executor of its own. */
final class Standalone implements AutoCloseable {
  private final SparkHome home;
  private final int port;
  private final List<Child> processes = new ArrayList<>();

  Standalone(SparkHome home) throws IOException {
    this.home = home;
    port = SparkHome.freePort();
    home.addDefaults("master " + url(), "executor.cores 1", "cores.max 2");
  }

  void start() throws IOException, InterruptedException {
    Child master = daemon("master.Master", "--port", Integer.toString(port));
    // A third core is for the driver in cluster mode.
    daemon(
        "worker.Worker",
        "--cores",
        "3",
        "--memory",
        "4g",
        "--work-dir",
        home.path.resolve("work").toString(),
        url());
    master.await(() -> master.err().contains("Registering worker"));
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

  private String url() {
    return "spark://" + SparkHome.LOOPBACK + ":" + port;
  }

  private Child daemon(String type, String... arguments) throws IOException {
    List<String> command = Child.java(home.path.resolve("jars") + "/*");
    command.addAll(
        List.of(
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy." + type,
            "--host",
            SparkHome.LOOPBACK,
            "--webui-port",
            "0"));
    command.addAll(List.of(arguments));
    Child daemon = new Child(home.path, home.environment, command);
    processes.add(daemon);
    return daemon;
  }
}
