package org.treezag.internal.record;

/** The paths of theta, the tree's height and the tree's length during one step of a chain. */
public record StepPaths(LinearPath theta, LinearPath height, LinearPath length) {
  public StepPaths() {
    this(new LinearPath(), new LinearPath(), new LinearPath());
  }

  /** Starts three flat paths. */
  public void start(double thetaValue, double heightValue, double lengthValue) {
    theta.start(thetaValue);
    height.start(heightValue);
    length.start(lengthValue);
  }
}
