package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.internal.moves.Move;
import org.treezag.internal.posterior.EdgeCounts;

/**
 * The mutations on a chain's tree, given which every model has the infinite sites posterior.
 *
 * @param counts valid from the end of the draw to the start of the closing moves
 * @param opening the moves that come before the draw, since they need the history summed out
 * @param draw brings the counts up to date
 * @param closing the moves that leave the counts void
 * @param rounds how many rounds of moves on a clock the history's cost makes worthwhile
 */
public record History(
    EdgeCounts counts, List<Move> opening, Move draw, List<Move> closing, int rounds) {}
