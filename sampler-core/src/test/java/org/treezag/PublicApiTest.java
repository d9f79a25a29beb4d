package org.treezag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library promises: its listed members, and the examples in its manual page. */
class PublicApiTest {
  private static final Path ROOT = Path.of(System.getProperty("treezag.root", ".."));

  /** A line may be added to the list, and is then a promise. None may change or leave it. */
  @Test
  void thePublicMembersAreTheListedOnes() throws IOException {
    List<String> members =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.treezag")
                .stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .sorted(Comparator.comparing(Class::getName))
                .flatMap(PublicApiTest::listing)
                .toList();
    assertEquals(
        Files.readString(ROOT.resolve("sampler-core/src/test/resources/public-api.txt")),
        String.join("\n", members) + "\n");
    assertFalse(members.toString().contains(".internal."));
  }

  private static Stream<String> listing(Class<?> type) {
    Stream<String> members =
        Stream.<Member[]>of(type.getFields(), type.getConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(member -> member.toString().replace(" " + type.getName() + ".", " "))
            .map(
                text ->
                    text.replaceAll(
                        "public |final |\\b(java|org\\.treezag)(\\.(?!internal)[a-z]+)+\\.", ""))
            .sorted()
            .map(text -> "  " + text);
    return Stream.concat(Stream.of(type.getName()), members);
  }

  @Test
  void theManualsExamplesRunAndFindTheirExactAnswers(@TempDir Path folder) throws Exception {
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve("docs/java-api.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertEquals(2, examples.size());
    // Four times each run's standard error, which was measured over 40 other seeds.
    assertEquals(1.73828, lastNumberPrintedBy(examples.get(0), folder), 4 * 0.0017);
    assertEquals(6 / 11.0, lastNumberPrintedBy(examples.get(1), folder), 4 * 0.0006);
  }

  private static double lastNumberPrintedBy(String program, Path folder) throws Exception {
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve("Example.java"), program).toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(0, run.waitFor(), output);
    return Double.parseDouble(output.replaceFirst("(?s).*\\s", ""));
  }
}
