package org.treezag.job.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.BadInputException;
import org.treezag.job.testing.Targets;

/** The known ways to get a target wrong, each put into a shipped one and caught while planning. */
class TargetRefusalTest {
  @TempDir Path folder;

  private static String refusal(Path sweep) {
    return String.valueOf(
        assertThrows(BadInputException.class, () -> SweepFile.load(sweep.toString(), List.of()))
            .getMessage());
  }

  private static void assertHolds(String pattern, String message) {
    assertTrue(message.matches("(?s).*" + pattern + ".*"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ? exp(x[AFTER]) - exp(x[BEFORE])      | ? exp(x[BEFORE]) - exp(x[AFTER])       | gradient in coordinate 0 returned .* slope of logDensity
          : count(k, i) - exposure              | : 0.99 * count(k, i) - exposure        | gradient in coordinate 1 returned .* slope of logDensity
          exp(x[i] + v[i] * duration) - count   | exp(x[i]) - count                      | rateBound in coordinate [12] .* but the rate
          return v[i] * (before - after);       | return 0;                              | rateBound in coordinate 0 .* returned 0 or less, but the rate
          return Integer.valueOf(saved);        | return Integer.valueOf(saved) / 2;     | restore does not undo save
          return k.toString();                  | return "0";                            | restore does not undo save
          random.uniform();\\n    x[CHANGE] +=  | Math.random();\\n    x[CHANGE] +=      | a restored chain takes another path
          v[CHANGE] = -v[CHANGE];               | v[CHANGE] = -Math.signum(v[CHANGE]);   | cross changed a speed
          v[CHANGE] = -v[CHANGE];               | ;                                      | cross never leaves the boundary
          return modes[next];                   | return modes[next / 2];                | cross did not point into the region
          return Math.max(0, (border            | return 2 * Math.max(0, (border         | timeToBoundary returned .* minus infinity
          return 1 / Math.max                   | return 0 / Math.max                    | horizon returned 0.0
          values[2] = exp(x[AFTER]);            | values[2] += log(-1);                  | measure left rate_after at NaN
          values[1] = exp(x[BEFORE]);           | values[1] = x[BEFORE] = exp(x[BEFORE]); | measure changed the mode or x
          values[0] = x[CHANGE];                | values[0] = x[3];                      | measure threw java.lang.ArrayIndexOutOf.* \\(ChangePoint.java, line \\d+\\)
          return sum;                           | return log(-1);                        | logDensity returned NaN
          overall + random.normal();\\n    return modeAt(x[CHANGE]); | 0;\\n    return 0; | start gave a point where logDensity is minus infinity
          """)
  void aMistakeIsNamedWithItsMethodAndPoint(String right, String wrong, String expected)
      throws IOException {
    String message =
        refusal(Targets.sweep(folder, right.translateEscapes(), wrong.translateEscapes()));
    assertHolds("targets.conf, line 4: target 'floods', rate = 1: .*" + expected, message);
    assertHolds("; at mode '\\d+', x = \\[[^,]+, [^,]+, [^,]+]", message);
  }

  @Test
  void aProposalMustLeaveItsModeAlone() throws IOException {
    Targets.copy("Ranking.java", folder, "order.clone()", "order");
    String sweep =
        """
        experiments = [{
          targets = [{ source = "Ranking.java", settings { strictness = 1 } }]
          samplers = [{ type = metropolis, length = 10 }]
        }]
        """;
    assertHolds(
        "target 'Ranking': propose changed the mode",
        refusal(Files.writeString(folder.resolve("s.conf"), sweep)));
  }

  @Test
  void aRestoreThatThrowsShowsItsText() throws IOException {
    assertHolds(
        "restore of 'k=\\d+' threw java.lang.NumberFormatException",
        refusal(Targets.sweep(folder, "return k.toString();", "return \"k=\" + k;")));
  }

  @Test
  void aVectorWrittenAsAListIsPointedOut() throws IOException {
    Path sweep = Targets.sweep(folder);
    assertEquals(List.of(), SweepFile.load(sweep.toString(), List.of()).notes());
    Plan plan =
        SweepFile.load(
            sweep.toString(), List.of("experiments.0.targets.0.settings.events=[1, 2.5]"));
    assertHolds("events is a list, .* write \"1 2.5\"", plan.notes().toString());
  }

  @Test
  void aCompilerErrorIsShownWithItsLine() throws IOException {
    Path sweep = Targets.sweep(folder, "return 3;", "return three;");
    int line = Files.readAllLines(folder.resolve("ChangePoint.java")).indexOf("    return three;");
    assertHolds(
        "ChangePoint.java, line " + (line + 1) + ": cannot find symbol.*return three;",
        refusal(sweep));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          end = 10,            | end = 10, ends = 3,     | line 4: .*unknown setting 'ends'; its constructor asks for end, events, rate, shape
          shape = 2            | shap = 2                | line 4: .*needs the setting 'shape'; the nearest that is given is 'shap'
          shape = 2            | shape = two             | line 4: .*shape must be a number
          shape = 2            | shape { a = 1 }         | line 4: shape must be a single number or word
          end = 10             | end = 5                 | line 4: .*events must lie between 0 and end \\(ChangePoint.java, line
          ChangePoint.java     | Missing.java            | line 4: .*Missing.java: no such file
          source =             | jar =                   | line 4: a target needs either source, or jar and class
          source =             | class = X, jar =        | line 4: .*ChangePoint.java: this is not a jar
          source =             | class = X, source =     | line 4: .*has no class X
          name = floods        | simulate {}             | line 4: .*unknown setting 'events'.* when the data is simulated
          ${vars.samplers}     | gibbs-zigzag            | line 4: .*gibbs-zigzag samples only genealogies
          type =               | theta-speed = 2, type = | line 4: .*a target has no theta-speed
          type =               | trees-every = 2, type = | line 5: a target has no trees
          targets =            | prior = flat, targets = | line 4: prior is for data sets
          """)
  void aMistakeInTheSweepIsPlaced(String right, String wrong, String expected) throws IOException {
    Path sweep = Files.writeString(Targets.sweep(folder), Targets.SWEEP.replace(right, wrong));
    assertHolds(expected, refusal(sweep));
  }

  @Test
  void aSamplerAsksOnlyForItsOwnMethods() throws IOException {
    Path sweep =
        Targets.sweep(
            folder,
            "MetropolisTarget<Integer>, ",
            "",
            "@Override\n  public double logDensity",
            "public double logDensity",
            "@Override\n  public Proposal",
            "public Proposal");
    assertHolds("hybrid needs a target that implements MetropolisTarget", refusal(sweep));
    Plan plan = SweepFile.load(sweep.toString(), List.of("vars.samplers=zigzag"));
    assertHolds("its gradient cannot be checked", plan.notes().toString());
  }
}
