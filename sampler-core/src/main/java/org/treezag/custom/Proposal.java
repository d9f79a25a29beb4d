package org.treezag.custom;

/**
 * The outcome of {@link MetropolisTarget#propose}.
 *
 * @param <M> the type of the mode
 * @param mode the proposed mode
 * @param logHastings log q(old given new) - log q(new given old), plus any log Jacobian
 */
public record Proposal<M>(M mode, double logHastings) {}
