package org.treezag.job.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.treezag.job.store.ResultFolder;

/** A process that a test started, and that ends with the test, as do its descendants. */
public final class Child implements AutoCloseable {
  /** Only so that a hang ends; no test depends on how long something takes. */
  private static final long PATIENCE_SECONDS = 600;

  public interface Condition {
    boolean holds() throws IOException;
  }

  private final Process process;
  private final Path out;
  private final Path err;

  /** A variable whose value is null is taken out of the environment. */
  public Child(Path directory, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile(directory, "out", ".txt");
    err = Files.createTempFile(directory, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("XDG_CACHE_HOME", directory.resolve("cache").toString());
    environment.forEach((name, value) -> builder.environment().compute(name, (key, old) -> value));
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  public static List<String> command(Object program, List<String> arguments) {
    return Stream.concat(Stream.of(program.toString()), arguments.stream()).toList();
  }

  /** The start of a command line for a JVM that can run Spark. */
  public static List<String> java(String classPath) {
    return new ArrayList<>(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Requirements.checkout().resolve("conf/jvm.options"),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            classPath));
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String out() throws IOException {
    return Files.readString(out);
  }

  public String err() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  /** Waits, while this process lives, for something to become true. */
  public void await(Condition condition) throws IOException, InterruptedException {
    for (long polls = 0; ; polls++) {
      boolean alive = process.isAlive();
      if (condition.holds()) {
        return;
      }
      assertTrue(alive && polls < 20 * PATIENCE_SECONDS, "gave up waiting:\n" + err());
      Thread.sleep(50);
    }
  }

  public Cli.Result finish() throws IOException, InterruptedException {
    assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "it hangs:\n" + err());
    return new Cli.Result(process.exitValue(), out(), err());
  }

  public static Cli.Result run(
      Path directory, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    try (Child child = new Child(directory, environment, command)) {
      return child.finish();
    }
  }

  /** Runs a program that must be installed and must succeed. */
  public static Cli.Result runProgram(Path directory, String program, String... arguments)
      throws IOException, InterruptedException {
    return run(directory, Map.of(), command(Requirements.program(program), List.of(arguments)))
        .expect(0);
  }

  /** Waits until this process has committed some sampling to a result folder. */
  public void awaitCommit(Path results) throws IOException, InterruptedException {
    await(
        () ->
            Files.exists(results.resolve("sweep.conf"))
                && !ResultFolder.open(results.toString()).ledger().started().isEmpty());
  }

  /** Kills the process outright. */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
