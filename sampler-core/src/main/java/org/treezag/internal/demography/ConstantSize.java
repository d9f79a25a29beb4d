package org.treezag.internal.demography;

import org.treezag.model.Model;

/** A population that keeps its size. */
final class ConstantSize extends Demography {

  ConstantSize(Model model) {
    super(model);
  }

  @Override
  public double logSize(double time) {
    return logOfSize();
  }

  @Override
  public double intensity(double time) {
    return time / size.value();
  }

  @Override
  public double timeAt(double intensity) {
    return intensity * size.value();
  }
}
