package org.treezag.job.testing;

import java.util.ArrayList;
import java.util.List;
import org.treezag.chain.Recorder;
import org.treezag.chain.TracePoint;

/** Keeps every point and tree that it is given, in order. */
public record KeptSamples(List<Object> list) implements Recorder {
  public KeptSamples() {
    this(new ArrayList<>());
  }

  @Override
  public void point(TracePoint point) {
    list.add(point);
  }

  @Override
  public void tree(double time, String newick) {
    list.add(time + newick);
  }
}
