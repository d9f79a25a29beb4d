package org.treezag.job.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;

/** Opens Hadoop's file systems with the settings that Spark would use, before Spark has started. */
public final class HadoopAccess {
  private static final String HADOOP_PROPERTY = "spark.hadoop.";
  private static final Map<String, String> VARIABLES =
      Map.of(
          "AWS_ACCESS_KEY_ID", "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN", "fs.s3a.session.token",
          "AWS_ENDPOINT_URL", "fs.s3a.endpoint",
          "AWS_REGION", "fs.s3a.endpoint.region");

  private HadoopAccess() {}

  /** The site's files on the class path, and over them {@link #overrides}. It may hold secrets. */
  public static Configuration configuration() {
    Configuration configuration = new Configuration();
    overrides().forEach(configuration::set);
    return configuration;
  }

  /** What the AWS variables say, and over that the {@code spark.hadoop.*} system properties. */
  public static Map<String, String> overrides() {
    Map<String, String> settings = new HashMap<>();
    VARIABLES.forEach(
        (variable, key) -> {
          String value = System.getenv().getOrDefault(variable, "");
          if (!value.isEmpty()) {
            settings.put(key, value);
          }
        });
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PROPERTY)) {
        settings.put(key.substring(HADOOP_PROPERTY.length()), System.getProperty(key));
      }
    }
    return settings;
  }

  public static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    try {
      return path.getFileSystem(configuration);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(path, e);
    } catch (RuntimeException e) {
      // Hadoop reports a missing class, a malformed URI or an unknown host unchecked.
      throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .anyMatch(ClassNotFoundException.class::isInstance)
          ? noConnector(path, e)
          : new IOException(e.getMessage(), e);
    }
  }

  private static IOException noConnector(Path path, Throwable cause) {
    return new IOException(
        ("the connector for %s:// is missing (%s). Set TREEZAG_CONNECTORS to a folder with its jars"
                + " for Hadoop %s; or with submit, pass --jars or --packages")
            .formatted(path.toUri().getScheme(), cause.getMessage(), VersionInfo.getVersion()),
        cause);
  }
}
