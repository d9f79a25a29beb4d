package org.treezag.job.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.chain.Recorder;
import org.treezag.chain.Sampler;
import org.treezag.chain.TracePoint;
import org.treezag.data.Alignment;
import org.treezag.job.check.PredictiveChecks.Draw;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** Fits a model by one short chain, and checks it. */
final class Fitting {
  private static final int STEPS = 400;

  private Fitting() {}

  static List<Finding> findings(Alignment data, Model model, long seed) {
    Posterior posterior = Posterior.of(data, model, ThetaPrior.flat());
    ChainSettings settings =
        ChainSettings.of(Sampler.GIBBS_ZIGZAG, STEPS).withTraceEvery(4).withTreesEvery(4);
    Chain chain = Chain.start(posterior, settings, seed);
    List<Map<String, Double>> points = new ArrayList<>();
    List<String> trees = new ArrayList<>();
    chain.advance(
        STEPS,
        new Recorder() {
          @Override
          public void point(TracePoint point) {}

          @Override
          public void values(double time, double[] values, double logPosterior) {
            Map<String, Double> point = new HashMap<>();
            chain.statistics().forEach(name -> point.put(name, values[point.size()]));
            points.add(point);
          }

          @Override
          public void tree(double time, String newick) {
            trees.add(newick);
          }
        });
    List<Draw> draws = new ArrayList<>();
    trees.forEach(tree -> draws.add(new Draw(tree, points.get(draws.size()))));
    return PredictiveChecks.run(data, posterior.model(), draws, seed);
  }

  static List<Check> failures(Alignment data, Model model, long seed) {
    return findings(data, model, seed).stream()
        .filter(finding -> !finding.passed())
        .map(Finding::check)
        .toList();
  }
}
