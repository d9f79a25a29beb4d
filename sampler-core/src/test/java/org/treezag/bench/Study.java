package org.treezag.bench;

import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.chain.Sampler;
import org.treezag.chain.Tuning;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/** The paper's six data sets, with its tuning values. */
public enum Study {
  WARD("infinitesites-default", 8, 8, 0.6, 10, 10),
  N_550("infinitesites-large", 6, 6, 0.25, 6, 10),
  THETA_55("infinitesites-long", 40, 18, 0.4, 18, 10),
  GRIFFITHS("finitesites-default", 4, 4, 0.7, 4, 100),
  N_500("finitesites-large", 4, 4, 0.3, 3, 100),
  SITES_200("finitesites-long", 20, 14, 0.6, 14, 100);

  private final String file;
  private final double thetaSpeed;
  private final double thetaSd;
  private final double timesSd;
  private final double hybridThetaSd;
  private final double metropolisRate;

  Study(
      String file,
      double thetaSpeed,
      double thetaSd,
      double timesSd,
      double hybridThetaSd,
      double metropolisRate) {
    this.file = file;
    this.thetaSpeed = thetaSpeed;
    this.thetaSd = thetaSd;
    this.timesSd = timesSd;
    this.hybridThetaSd = hybridThetaSd;
    this.metropolisRate = metropolisRate;
  }

  Posterior posterior() {
    String model = file.startsWith("infinite") ? "infinite-sites" : "two-state";
    return MonteCarlo.posterior(Samples.read("paper/" + file + ".dat"), model, "flat");
  }

  ChainSettings settings(Sampler sampler) {
    ChainSettings plain = ChainSettings.of(sampler, 0);
    return switch (sampler) {
      case ZIGZAG -> plain.with(Tuning.THETA_SPEED, thetaSpeed);
      case HYBRID ->
          plain
              .with(Tuning.THETA_SPEED, thetaSpeed)
              .with(Tuning.THETA_SD, hybridThetaSd)
              .with(Tuning.METROPOLIS_RATE, metropolisRate);
      case METROPOLIS -> plain.with(Tuning.THETA_SD, thetaSd).with(Tuning.TIMES_SD, timesSd);
      case GIBBS_ZIGZAG -> plain;
    };
  }
}
