package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final Progress.Status STATUS = new Progress.Status(1200, 10_000, 0.5, 600, false);

  @Test
  void theLineFitsATerminalOfAnyWidth() {
    for (int columns = 1; columns <= 200; columns++) {
      assertTrue(drawn(columns).length() < columns, drawn(columns));
    }
  }

  @Test
  void theBarGivesWayToTheWords() {
    String words = " 50%  1,200 of 10,000 chains, about 10 min left";
    assertEquals("[############------------] " + words, drawn(80));
    assertEquals("[####-----] " + words, drawn(60));
    assertEquals(words, drawn(50));
  }

  private static String drawn(int columns) {
    StringWriter screen = new StringWriter();
    new Progress(new PrintWriter(screen), columns).show(STATUS, "", 1);
    return screen.toString().replaceAll("\r|\u001b\\[[?0-9]*[A-Za-z]", "");
  }
}
