package org.treezag.job.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder with a little data in it, for sweeps to be written to and loaded from. */
record SweepFolder(Path folder) {
  static final String TABLE = "{ name = d, file = tree.dat, model = infinite-sites }";
  static final String ZIGZAG = "{ type = zigzag, length = 100 }";

  SweepFolder {
    write(folder.resolve("tree.dat"), "1 0 2\n0 0 2\n0 1 1\n");
    write(folder.resolve("conflict.dat"), "0 1 2\n1 0 1\n1 1 2\n");
    write(folder.resolve("dna.fa"), ">a\nAACCGGTTAC\n>b\nGACTGGTTAC\n>c\nAACCGGCTAA\n");
  }

  /** The top-level keys stand on line 1, the data sets on line 3 and the samplers on line 4. */
  static String text(String top, String datasets, String samplers) {
    return "%s\nexperiments = [{ prior = \"gamma(2, 1)\"\ndatasets = [%s]\nsamplers = [%s]\n}]\n"
        .formatted(top, datasets, samplers);
  }

  Plan load(String text, String... overrides) {
    return SweepFile.load(write(folder.resolve("s.conf"), text).toString(), List.of(overrides));
  }

  Cell cell(String top, String dataset, String sampler, String... overrides) {
    return load(text(top, dataset, sampler), overrides).cells().get(0);
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
