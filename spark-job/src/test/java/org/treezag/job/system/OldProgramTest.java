package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.treezag.chain.Chain;
import org.treezag.chain.Statistic;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.job.testing.Requirements;

/** Runs a class file that was compiled against release 0.1.0, on the chains that it saved there. */
class OldProgramTest {
  private static final Path HOME =
      Requirements.checkout().resolve("spark-job/src/test/fixtures/program-0.1.0");
  private static final int CHAINS_PER_MODEL = 8;

  private static URLClassLoader loader;

  @BeforeAll
  static void load() throws IOException {
    loader = new URLClassLoader(new URL[] {HOME.toUri().toURL()}, Chain.class.getClassLoader());
  }

  @AfterAll
  static void unload() throws IOException {
    loader.close();
  }

  @Test
  void itsChainsComeBackAsTheyWereSavedAndGoOn() throws Exception {
    List<Chain> chains = call("restore", HOME);
    assertEquals(Files.readAllLines(HOME.resolve("restored.txt")), call("describe", chains));
    for (Chain chain : chains) {
      List<Double> thetas = call("advance", chain, 40.0);
      assertFalse(thetas.isEmpty());
      assertTrue(thetas.stream().allMatch(theta -> theta > 0 && theta < 100));
      assertEquals(40, chain.length(), 1e-9);
      assertEquals(1, chain.revisions().get(0));
    }
  }

  @Tag("slow")
  @Test
  void theyGoOnToThePosteriorOfANewChain() throws Exception {
    List<Chain> chains = call("restore", HOME);
    Estimate fresh = null;
    for (int index = 0; index < chains.size(); index++) {
      if (index % CHAINS_PER_MODEL == 0) {
        fresh = height(call("start", index, 1L), 0.02);
      }
      Estimate restored = height(chains.get(index), 0.06);
      double error = Math.hypot(fresh.mcse(), restored.mcse());
      assertEquals(fresh.mean(), restored.mean(), 4 * error, "chain " + index);
    }
  }

  /** Runs a chain until its error is this share of the posterior's standard deviation. */
  private static Estimate height(Chain chain, double precision)
      throws ReflectiveOperationException {
    for (double length = 1000; length < 1e6; length *= 2) {
      call("advance", chain, length);
      Estimate height = Estimate.of(List.of(chain.batches(Statistic.TREE_HEIGHT)));
      if (height.mcse() < precision * height.sd()) {
        return height;
      }
    }
    throw new AssertionError("the chain does not mix");
  }

  @SuppressWarnings("unchecked")
  private static <T> T call(String name, Object... arguments) throws ReflectiveOperationException {
    Method method =
        Arrays.stream(loader.loadClass("OldProgram").getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return (T) method.invoke(null, arguments);
  }
}
