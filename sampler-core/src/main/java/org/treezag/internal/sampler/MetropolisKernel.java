package org.treezag.internal.sampler;

import org.treezag.internal.moves.TimesUpdate;
import org.treezag.internal.moves.UniformRegraft;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;

/** The paper's Metropolis sampler. A step is one scan: theta, the times, and a regraft. */
public final class MetropolisKernel implements Kernel {
  private final Position position;
  private final Controls controls;
  private final StepPaths paths;
  private final TimesUpdate times;
  private final UniformRegraft regraft;

  public MetropolisKernel(Position position, Controls controls, StepPaths paths) {
    this.position = position;
    this.controls = controls;
    this.paths = paths;
    times = new TimesUpdate(position);
    regraft = new UniformRegraft(position);
  }

  @Override
  public void beginStep() {
    controls.walkTheta(position);
    boolean accepted = controls.timesMoves().count(times.attempt(controls.timesSd().value()));
    controls.timesSd().steer(accepted, Controls.TIMES_ACCEPTANCE);
    controls.regrafts().count(regraft.attempt());
    paths.start(position.theta, position.tree.height(position.tree.root()), position.tree.length());
  }

  @Override
  public void runTo(double time) {
    // The position holds still between scans.
  }

  @Override
  public long flips() {
    return 0;
  }

  @Override
  public void save(StateWriter out) {
    // The position and the controls are the whole state.
  }

  @Override
  public void restore(StateReader in) {
    // Nothing was saved.
  }
}
