package org.treezag.job.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataInputStream;
import org.treezag.data.BadInputException;

/** A file or folder that the user named: a local path or a Hadoop URI. */
public final class Location {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  private static final long COPYING_MILLIS = 1000;

  private final String text;

  private Location(String text) {
    this.text = text;
  }

  /** A relative path starts from the current directory. */
  public static Location of(String pathOrUri) {
    return new Location(pathOrUri);
  }

  /** The place that a name stands for when it is written inside this folder. */
  public Location resolve(String name) {
    if (URI.matcher(name).matches() || localPath(name).isAbsolute()) {
      return of(name);
    }
    if (isUri()) {
      return of(text.endsWith("/") ? text + name : text + "/" + name);
    }
    return of(localPath(text).resolve(name).toString());
  }

  /** The folder that holds this file. */
  public Location folder() {
    if (isUri()) {
      return of(text.substring(0, text.lastIndexOf('/') + 1));
    }
    Path parent = localPath(text).getParent();
    return of(parent == null ? "" : parent.toString());
  }

  /** The same place, named so that the current directory does not matter. */
  public Location absolute() {
    return isUri() ? this : of(localPath(text).toAbsolutePath().toString());
  }

  /** The file's name without its folder, its extension or a further one such as {@code .gz}. */
  public String baseName() {
    String name =
        text.substring(text.lastIndexOf('/') + 1).replaceFirst("(?i)\\.(b?gz|xz|zst)$", "");
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The index beside this file, unless the file has changed since it was made. */
  Optional<Location> index(String extension, Consumer<String> notes) {
    Location index = of(text + extension);
    try {
      // Copying both files may take a moment, in either order.
      if (index.modified() + COPYING_MILLIS >= modified()) {
        return Optional.of(index);
      }
      notes.accept(index + " is older than its file, and was not used");
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private long modified() throws IOException {
    if (!isUri()) {
      return Files.getLastModifiedTime(localPath(text)).toMillis();
    }
    var path = new org.apache.hadoop.fs.Path(text);
    return HadoopAccess.fileSystem(path, HadoopAccess.configuration())
        .getFileStatus(path)
        .getModificationTime();
  }

  /** The file from this byte on. */
  public InputStream open(long offset) {
    try {
      if (isUri()) {
        return openUri(offset);
      }
      Path path = localPath(text);
      if (Files.isDirectory(path)) {
        throw refusal("this is a folder, not a file");
      }
      // A pipe can be read, but has no positions.
      return offset == 0
          ? Files.newInputStream(path)
          : Channels.newInputStream(Files.newByteChannel(path).position(offset));
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(text + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(text + ": no permission to read it", e);
    } catch (IOException e) {
      throw new BadInputException(text + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private InputStream openUri(long offset) throws IOException {
    try {
      var path = new org.apache.hadoop.fs.Path(text);
      FSDataInputStream in = HadoopAccess.fileSystem(path, HadoopAccess.configuration()).open(path);
      if (offset > 0) {
        in.seek(offset);
      }
      return in;
    } catch (RuntimeException e) {
      // Hadoop reports a malformed URI unchecked.
      throw new IOException(e.getMessage(), e);
    }
  }

  BadInputException refusal(String cause) {
    return new BadInputException(text + ": " + cause);
  }

  BadInputException refusal(int line, String cause) {
    return new BadInputException(text + ", line " + line + ": " + cause);
  }

  /** Whether this is a Hadoop URI and not a local path. */
  public boolean isUri() {
    return URI.matcher(text).matches();
  }

  private static Path localPath(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(name + ": not a usable file name: " + e.getReason(), e);
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
