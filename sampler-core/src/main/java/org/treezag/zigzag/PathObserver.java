package org.treezag.zigzag;

/**
 * Receives a zig-zag path one straight piece at a time. Average along the pieces: averages over
 * their ends are biased.
 *
 * @param <M> the type of the discrete variable
 */
@FunctionalInterface
public interface PathObserver<M> {
  /** Takes the piece from x to {@code x + duration * v}. The arrays are only on loan. */
  void piece(M mode, double[] x, double[] v, double duration);
}
