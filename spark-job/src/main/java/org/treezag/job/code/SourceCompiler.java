package org.treezag.job.code;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.treezag.custom.CustomTarget;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Location;

/** Compiles one Java file in memory, against the JDK and treezag. */
final class SourceCompiler {
  /** Executors may run an older Java than the machine that plans. */
  private static final int RELEASE = 17;

  private static final int MOST_ERRORS = 5;

  private SourceCompiler() {}

  /** The class files, by their paths. */
  static SortedMap<String, byte[]> compile(Location file, String text) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          file
              + ": this Java has no compiler. Set JAVA_HOME to a JDK, or compile the target"
              + " elsewhere and name its jar and class");
    }
    List<String> options = new ArrayList<>(List.of("-proc:none", "-nowarn"));
    if (Runtime.version().feature() > RELEASE) {
      options.addAll(List.of("--release", String.valueOf(RELEASE)));
    }
    DiagnosticCollector<JavaFileObject> findings = new DiagnosticCollector<>();
    SortedMap<String, byte[]> classes = new TreeMap<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(findings, Locale.ROOT, StandardCharsets.UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(library()));
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      List<JavaFileObject> sources = List.of(new Source(file.baseName(), text));
      JavaFileManager memory = new Memory(files, classes);
      if (!compiler.getTask(new StringWriter(), memory, findings, options, null, sources).call()) {
        throw new BadInputException(errors(file, text, findings));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return classes;
  }

  /** Under spark-submit, the application's jar is not on Java's own class path. */
  private static Path library() {
    return Path.of(
        URI.create(
            CustomTarget.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static String errors(
      Location file, String text, DiagnosticCollector<JavaFileObject> findings) {
    List<String> lines = text.lines().toList();
    List<String> errors =
        findings.getDiagnostics().stream()
            .filter(finding -> finding.getKind() == Diagnostic.Kind.ERROR)
            .map(
                error -> {
                  int line = (int) error.getLineNumber();
                  String message = error.getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; ");
                  return line < 1 || line > lines.size()
                      ? file + ": " + message
                      : "%s, line %s: %s\n    %s"
                          .formatted(file, line, message, lines.get(line - 1).strip());
                })
            .toList();
    int more = errors.size() - MOST_ERRORS;
    return errors.stream()
        .limit(MOST_ERRORS)
        .collect(
            Collectors.joining(
                "\n",
                "the target does not compile:\n",
                more > 0 ? "\nand " + Plural.of(more, "more error") : ""));
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(String name, String text) {
      super(URI.create("source:/" + name.replaceAll("[^\\w-]", "_") + ".java"), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As with {@code java File.java}, a copy of a file need not rename its class. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Memory extends ForwardingJavaFileManager<JavaFileManager> {
    private final SortedMap<String, byte[]> classes;

    Memory(JavaFileManager files, SortedMap<String, byte[]> classes) {
      super(files);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        JavaFileManager.Location place, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(CodeLoader.pathOf(name), toByteArray());
            }
          };
        }
      };
    }
  }
}
