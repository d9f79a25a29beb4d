package org.treezag.job.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.treezag.custom.CustomTarget;
import org.treezag.job.code.TargetCode;
import org.treezag.job.input.Location;

/** The shipped targets, whole or with a mistake put in. */
public final class Targets {
  public static final String EVENTS = "0.4 1.1 1.3 1.9 2.2 2.8 3.1 3.3 5.6 7.9";

  public static final Map<String, String> FLOODS =
      Map.of("events", EVENTS, "end", "10", "shape", "2", "rate", "1");

  /** The target stands on line 4, and the samplers on line 5. */
  public static final String SWEEP =
      """
      chains = 2, burn-in-length = 20
      vars { length = 200, samplers = [zigzag, hybrid, metropolis] }
      experiments = [{
      targets = [{ name = floods, source = "ChangePoint.java", settings { events = "%s", end = 10, shape = 2, rate = [1, 4] } }]
      samplers = [{ type = ${vars.samplers}, length = ${vars.length} }]
      }]
      """
          .formatted(EVENTS);

  private Targets() {}

  /** Copies a shipped target into a folder. The edits are pairs of old and new text. */
  public static Path copy(String name, Path folder, String... edits) {
    try {
      String text = Files.readString(Requirements.checkout().resolve("conf/targets/" + name));
      for (int i = 0; i < edits.length; i += 2) {
        assertTrue(text.contains(edits[i]), name + " lacks " + edits[i]);
        text = text.replace(edits[i], edits[i + 1]);
      }
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes {@link #SWEEP} beside its source, and returns its path. */
  public static Path sweep(Path folder, String... edits) throws IOException {
    copy("ChangePoint.java", folder, edits);
    return Files.writeString(folder.resolve("targets.conf"), SWEEP);
  }

  /** Writes {@link Sweeps#MIXED} with three more cells, for a target, and returns its path. */
  public static Path mixedSweep(Path folder) throws IOException {
    copy("ChangePoint.java", folder);
    String more =
        """
        experiments += {
          targets = [{ source = "ChangePoint.java", settings { end = 10, shape = 2, rate = 1 }, simulate {} }]
          samplers = [{ type = [zigzag, hybrid, metropolis], length = ${vars.length} }]
        }
        """;
    return Sweeps.write(folder, Sweeps.MIXED + more);
  }

  public static Supplier<CustomTarget<?>> compile(Path source, Map<String, String> settings) {
    TargetCode code = TargetCode.compile(Location.of(source.toString()), null, note -> {});
    return () -> code.create(key -> Optional.ofNullable(settings.get(key)));
  }
}
