package org.treezag.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;

/** Opens a report in headless Chromium, with {@code probe.js} to say what it showed. */
public final class Browser {
  /** The probe's account; {@code plots} holds each canvas's number of coloured pixels. */
  public record Shown(
      String text,
      List<Integer> plots,
      List<String> sections,
      List<String> verdicts,
      List<String> leaves,
      List<String> bold,
      List<Double> ascending,
      List<Double> descending,
      int requests) {}

  /** The page's security policy turns any attempt at a request into a console message. */
  record Visit(Shown shown, List<String> console) {}

  private Browser() {}

  /** What the page shows, given that it drew every plot with no complaint and no request. */
  public static Shown openCleanly(String html, Path scratch)
      throws IOException, InterruptedException {
    Visit visit = open(html, scratch);
    assertEquals(List.of(), visit.console());
    assertEquals(0, visit.shown().requests());
    assertTrue(
        visit.shown().plots().stream().allMatch(pixels -> pixels > 30),
        "coloured pixels per plot: " + visit.shown().plots());
    return visit.shown();
  }

  static Visit open(String html, Path scratch) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "browser");
    String probe = "<script type=\"module\">" + Page.resource("probe.js") + "</script>";
    Path page = Files.writeString(folder.resolve("page.html"), html + probe);
    List<String> options =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1280,900",
                "--virtual-time-budget=10000",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.add("--no-sandbox"); // Chromium will not start as root without it.
    }
    Cli.Result chromium = Child.runProgram(folder, "chromium", options.toArray(String[]::new));
    Matcher account = Pattern.compile("<html[^>]*>account:([^<]+)").matcher(chromium.out());
    assertTrue(account.find(), "the probe did not finish:\n" + chromium.err());
    return new Visit(
        new ObjectMapper().readValue(URLDecoder.decode(account.group(1), UTF_8), Shown.class),
        chromium.err().lines().filter(line -> line.contains(":CONSOLE")).toList());
  }
}
