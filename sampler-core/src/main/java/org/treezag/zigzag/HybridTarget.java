package org.treezag.zigzag;

import java.util.function.DoubleSupplier;

/**
 * A density on a hybrid space: for each value of a discrete variable, its mode, there is a region
 * of continuous coordinates x. Only {@link #cross} may change the arrays that it is given.
 *
 * @param <M> the type of the discrete variable
 */
public interface HybridTarget<M> {
  /** The derivative of the log density in coordinate i. */
  double gradient(M mode, double[] x, int i);

  /** How long a stretch of motion at velocity v the rate bounds should cover. It is finite. */
  double horizon(M mode, double[] x, double[] v);

  /** An upper bound on {@code -v[i] * gradient} from x to {@code x + duration * v}. */
  double rateBound(M mode, double[] x, double[] v, int i, double duration);

  /** The time until motion at velocity v reaches a boundary, or infinity. */
  double timeToBoundary(M mode, double[] x, double[] v);

  /**
   * The boundary kernel: changes x and v, which have reached a boundary, so that they point into
   * the region of the mode that it returns. It must be in skew-detailed balance with the density.
   *
   * @param uniform independent uniform numbers on [0, 1)
   */
  M cross(M mode, double[] x, double[] v, DoubleSupplier uniform);
}
