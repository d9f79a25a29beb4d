package org.treezag.job.code;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.custom.CustomTarget;
import org.treezag.custom.Settings;
import org.treezag.data.BadInputException;
import org.treezag.internal.custom.TargetFault;
import org.treezag.job.input.Lines;
import org.treezag.job.input.Location;

/** A target's class and all that it needs, as bytes that travel with the plan. */
public final class TargetCode implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LIMIT_MIB = 16;

  private final String file;
  private final String className;
  private final TreeMap<String, byte[]> files;

  /** Empty for a jar. */
  private final String source;

  /** An executor gets one copy of the plan, so its tasks share the class and its compiled code. */
  private transient @Nullable Class<?> loaded;

  private TargetCode(
      Location file, SortedMap<String, byte[]> files, @Nullable String className, String source) {
    this.file = file.toString();
    this.files = new TreeMap<>(files);
    this.source = source;
    this.className = className == null ? onlyTarget() : className;
    if (!files.containsKey(CodeLoader.pathOf(this.className))) {
      throw new BadInputException(
          file + " has no class " + className + "; give its full name, as in my.models.Model");
    }
    if (!isTarget(type())) {
      throw new BadInputException(
          file
              + ": "
              + className
              + " is abstract, or is neither a ZigZagTarget nor a MetropolisTarget");
    }
  }

  /** Compiles a Java file. The class need be named only if the file has several targets. */
  public static TargetCode compile(
      Location file, @Nullable String className, Consumer<String> notes) {
    String text = Lines.text(file, LIMIT_MIB, notes).replaceAll("\r\n?", "\n");
    return new TargetCode(file, SourceCompiler.compile(file, text), className, text);
  }

  /** Reads a compiled class, with everything else in its jar. */
  public static TargetCode read(Location jar, String className) {
    return new TargetCode(jar, JarContents.read(jar), className, "");
  }

  private String onlyTarget() {
    ClassLoader loader = new CodeLoader(files);
    List<String> targets =
        files.keySet().stream()
            .map(path -> load(path.replaceFirst("\\.class$", "").replace('/', '.'), loader))
            .filter(type -> isTarget(type) && type.getCanonicalName() != null)
            .map(Class::getName)
            .toList();
    if (targets.size() != 1) {
      throw new BadInputException(
          targets.isEmpty()
              ? file
                  + ": no class in it implements org.treezag.custom.ZigZagTarget or MetropolisTarget"
              : file + " has the targets " + String.join(", ", targets) + "; name one with class");
    }
    return targets.get(0);
  }

  private static boolean isTarget(Class<?> type) {
    return CustomTarget.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers());
  }

  private Class<?> load(String name, ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError | SecurityException e) {
      throw new BadInputException(file + ": " + name + " cannot be loaded: " + e, e);
    }
  }

  /** The target's class. */
  public synchronized Class<?> type() {
    if (loaded == null) {
      loaded = load(className, new CodeLoader(files));
    }
    return loaded;
  }

  /** The class's name without its package. */
  public String simpleName() {
    return className.replaceFirst(".*[.$](?=.)", "");
  }

  /** The file that it came from. */
  public String file() {
    return file;
  }

  /** What makes this code what it is. For source that is the text, since compilers differ. */
  public List<byte[]> content() {
    List<byte[]> parts = new ArrayList<>(List.of(className.getBytes(StandardCharsets.UTF_8)));
    if (source.isEmpty()) {
      for (Map.Entry<String, byte[]> entry : files.entrySet()) {
        parts.addAll(List.of(entry.getKey().getBytes(StandardCharsets.UTF_8), entry.getValue()));
      }
    } else {
      parts.add(source.getBytes(StandardCharsets.UTF_8));
    }
    return parts;
  }

  /**
   * A new instance, from the constructor that takes settings, or else the one that takes nothing.
   */
  public CustomTarget<?> create(Settings settings) {
    try {
      Constructor<?> constructor = constructor();
      constructor.setAccessible(true);
      return (CustomTarget<?>)
          (constructor.getParameterCount() == 0
              ? constructor.newInstance()
              : constructor.newInstance(settings));
    } catch (InvocationTargetException e) {
      if (e.getTargetException() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw e.getTargetException() instanceof BadInputException refusal
          ? refusal
          : failure(e.getTargetException());
    } catch (NoSuchMethodException e) {
      throw new BadInputException(
          className + " needs a constructor that takes org.treezag.custom.Settings, or nothing", e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw failure(e);
    }
  }

  private Constructor<?> constructor() throws NoSuchMethodException {
    try {
      return type().getDeclaredConstructor(Settings.class);
    } catch (NoSuchMethodException e) {
      return type().getDeclaredConstructor();
    }
  }

  private BadInputException failure(Throwable thrown) {
    return new BadInputException(
        "the constructor threw " + TargetFault.describe(thrown, type()), thrown);
  }
}
