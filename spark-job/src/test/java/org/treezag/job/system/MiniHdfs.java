package org.treezag.job.system;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.treezag.job.testing.Child;

/** Hadoop's minicluster, a real name node and data node on loopback, in a process of its own. */
final class MiniHdfs implements AutoCloseable {
  private final Path details;
  private final int port;
  private final Child process;

  MiniHdfs(Path folder) throws IOException {
    Path jars = SparkHome.fetched("minicluster");
    details = folder.resolve("hdfs.json");
    port = SparkHome.freePort();
    List<String> command =
        Child.java(jars + "/*" + File.pathSeparator + System.getProperty("java.class.path"));
    command.addAll(
        List.of(
            "-Dtest.build.data=" + folder.resolve("hdfs"),
            "org.apache.hadoop.test.MiniDFSClusterManager",
            "-format",
            "-nnport",
            Integer.toString(port),
            "-writeDetails",
            details.toString()));
    process = new Child(folder, Map.of(), command);
  }

  void start() throws IOException, InterruptedException {
    process.await(() -> Files.exists(details));
  }

  String uri(String path) {
    return "hdfs://127.0.0.1:" + port + path;
  }

  Path download(String path, Path to) throws IOException {
    try (FileSystem hdfs = FileSystem.newInstance(URI.create(uri("/")), new Configuration())) {
      hdfs.copyToLocalFile(
          false,
          new org.apache.hadoop.fs.Path(path),
          new org.apache.hadoop.fs.Path(to.toUri()),
          true);
    }
    return to;
  }

  @Override
  public void close() {
    process.close();
  }
}
