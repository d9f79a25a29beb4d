package org.treezag.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.treezag.data.BadInputException;
import org.treezag.job.input.HadoopAccess;
import org.treezag.job.input.Location;

/**
 * The files under one folder, by relative name. Nothing here renames or appends, so an object store
 * serves as well as a disk.
 */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;

  /** Parquet's setting to check each page as it is read, which is off by default. */
  public static final String VERIFY_PAGES = "parquet.page.verify-checksum.enabled";

  private static final int DELETIONS_AT_ONCE = 16;

  private final String shownAs;
  private final URI root;

  /** Takes the driver's credentials and endpoints to the executors, and is never stored. */
  private final SerializableConfiguration hadoop;

  private Storage(String shownAs, URI root, Configuration hadoop) {
    this.shownAs = shownAs;
    this.root = root;
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  /** The folder at a Hadoop URI or, without a scheme, at a local path. */
  static Storage at(String location) {
    if (location.isBlank()) {
      throw new BadInputException("the name of the result folder is empty");
    }
    Configuration hadoop = HadoopAccess.configuration();
    hadoop.setBoolean(VERIFY_PAGES, true);
    try {
      Path path =
          Location.of(location).isUri()
              ? new Path(location)
              : new Path(new File(location).getAbsoluteFile().toURI());
      URI root = HadoopAccess.fileSystem(path, hadoop).makeQualified(path).toUri();
      return new Storage(location, root, hadoop);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          location + ": cannot open this file system: " + e.getMessage(), e);
    }
  }

  /** A file's name, starting from the folder as the user typed it. */
  String describe(String name) {
    return shownAs + (shownAs.endsWith("/") ? "" : "/") + name;
  }

  @Override
  public String toString() {
    return shownAs;
  }

  /** Whether a place, as Spark would read its name, is this folder, is in it, or holds it. */
  public boolean overlaps(String place) throws IOException {
    Path path = new Path(place);
    String other = canonical(path.getFileSystem(hadoop()).makeQualified(path).toUri());
    String own = canonical(root);
    return own.startsWith(other) || other.startsWith(own);
  }

  private static String canonical(URI place) throws IOException {
    String path = place.getPath();
    if ("file".equals(place.getScheme())) {
      // Links are followed in the part that exists.
      java.nio.file.Path whole = java.nio.file.Path.of(path);
      java.nio.file.Path existing = whole;
      while (existing.getParent() != null && !Files.exists(existing)) {
        existing = existing.getParent();
      }
      path = existing.toRealPath().resolve(existing.relativize(whole)).toString();
    }
    // Hosts are left out, since one can have several names.
    return place.getScheme() + ":" + (path.endsWith("/") ? path : path + "/");
  }

  Configuration hadoop() {
    return hadoop.value();
  }

  Path path(String name) {
    return name.isEmpty() ? new Path(root) : new Path(new Path(root), name);
  }

  Optional<java.nio.file.Path> localPath(String name) {
    return "file".equals(root.getScheme())
        ? Optional.of(java.nio.file.Path.of(path(name).toUri().getPath()))
        : Optional.empty();
  }

  boolean exists(String name) throws IOException {
    return fileSystem().exists(path(name));
  }

  boolean isFile(String name) throws IOException {
    return exists(name) && fileSystem().getFileStatus(path(name)).isFile();
  }

  /** Empty if there is no such file. */
  OptionalLong size(String name) throws IOException {
    try {
      return OptionalLong.of(fileSystem().getFileStatus(path(name)).getLen());
    } catch (FileNotFoundException missing) {
      requireReadableFolder(name);
      return OptionalLong.empty();
    }
  }

  /** Hadoop reports a file in a folder that may not be read as missing. */
  private void requireReadableFolder(String name) throws IOException {
    Optional<java.nio.file.Path> local = localPath(name);
    if (local.isPresent() && !Files.notExists(local.get())) {
      throw new AccessDeniedException(describe(name));
    }
  }

  /** The sorted names in a folder; none if it is missing. */
  List<String> list(String folder) throws IOException {
    Optional<java.nio.file.Path> local = localPath(folder);
    try {
      if (local.isPresent()) {
        // Hadoop cannot list a folder in which a name holds a colon.
        try (Stream<java.nio.file.Path> files = Files.list(local.get())) {
          return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
      }
      return Arrays.stream(fileSystem().listStatus(path(folder)))
          .map(status -> status.getPath().getName())
          .sorted()
          .toList();
    } catch (FileNotFoundException | NoSuchFileException missing) {
      return List.of();
    }
  }

  FSDataInputStream open(String name) throws IOException {
    return fileSystem().open(path(name));
  }

  Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = open(name)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      // Hadoop reports a file that may not be read in the same way as a missing one.
      if (exists(name)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  Optional<String> readText(String name) throws IOException {
    return read(name).map(bytes -> new String(bytes, UTF_8));
  }

  /** Creates or replaces a file, which is on durable storage once the stream is closed. */
  DurableOutput create(String name) throws IOException {
    return new DurableOutput(describe(name), () -> fileSystem().create(path(name), true));
  }

  void write(String name, byte[] content) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(content);
    }
  }

  void writeText(String name, String content) throws IOException {
    write(name, content.getBytes(UTF_8));
  }

  void delete(String name) throws IOException {
    if (!fileSystem().delete(path(name), false) && exists(name)) {
      throw new WriteFailedException(describe(name), new IOException("it cannot be deleted"));
    }
  }

  /** Deletes several files at once, since on an object store each takes a round trip. */
  void deleteAll(List<String> names) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(DELETIONS_AT_ONCE);
    try {
      for (Future<?> deletion : threads.invokeAll(names.stream().map(this::deletion).toList())) {
        deletion.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while tidying " + this);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } finally {
      threads.shutdown();
    }
  }

  private Callable<String> deletion(String name) {
    return () -> {
      delete(name);
      return name;
    };
  }

  void createFolder(String name) throws WriteFailedException {
    try {
      fileSystem().mkdirs(path(name));
    } catch (IOException e) {
      throw new WriteFailedException(describe(name), e);
    }
  }

  private FileSystem fileSystem() throws IOException {
    FileSystem system = FileSystem.get(root, hadoop());
    return system instanceof LocalFileSystem ? PlainDisk.open(hadoop()) : system;
  }
}
