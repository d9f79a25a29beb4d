package org.treezag.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the template, the plotting library, our scripts and a run's data into one file. */
final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** Each module follows those it imports. */
  private static final List<String> MODULES =
      List.of(
          "dom.js",
          "words.js",
          "time.js",
          "chart.js",
          "estimates.js",
          "soundness.js",
          "answer.js",
          "cells.js",
          "population.js",
          "posterior.js",
          "efficiency.js",
          "calibration.js",
          "genealogy.js",
          "main.js");

  private static final Pattern IMPORT = Pattern.compile("(?ms)^import .*?;$");
  private static final Pattern SLOT = Pattern.compile("/\\* slot:(\\w+) \\*/");

  private Page() {}

  static String around(String json) {
    String licence = "/*\n" + resource(UPLOT + "LICENSE") + "\n*/\n";
    // Joined into one module, the scripts see each other without their imports.
    String modules =
        MODULES.stream()
            .map(name -> IMPORT.matcher(resource(name)).replaceAll(""))
            .collect(Collectors.joining());
    Map<String, String> slots =
        Map.of(
            "style",
            resource(UPLOT + "dist/uPlot.min.css") + "\n" + resource("report.css"),
            "library",
            licence + resource(UPLOT + "dist/uPlot.iife.min.js"),
            "modules",
            modules,
            // With no "<" left, nothing in a name can end the script element or open a comment.
            "data",
            json.replace("<", "\\u003c"));
    return SLOT.matcher(resource("template.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
