package org.treezag.job.code;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.custom.CustomTarget;

/**
 * Loads a target's files from memory. They come before Spark's libraries, so a jar may bring its
 * own versions, but not before treezag, whose interfaces both sides must share.
 */
final class CodeLoader extends ClassLoader {
  private static final ClassLoader TREEZAG = CustomTarget.class.getClassLoader();

  private final Map<String, byte[]> files;

  CodeLoader(Map<String, byte[]> files) {
    super(TREEZAG);
    this.files = files;
  }

  static String pathOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    String path = pathOf(name);
    byte[] code = files.get(path);
    if (code == null || (name.startsWith("org.treezag.") && TREEZAG.getResource(path) != null)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? defineClass(name, code, 0, code.length) : loaded;
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = files.get(path);
    return bytes == null ? super.getResourceAsStream(path) : new ByteArrayInputStream(bytes);
  }
}
