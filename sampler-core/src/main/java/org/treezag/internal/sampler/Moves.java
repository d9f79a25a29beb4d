package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.internal.moves.Move;
import org.treezag.internal.posterior.Position;

/** Moves that are made in order, each followed by the checks of the checked mode. */
record Moves(Position position, List<Move> list) implements Move {
  @Override
  public void make() {
    for (int i = 0; i < list.size(); i++) {
      list.get(i).make();
      position.afterMove();
    }
  }
}
