package org.treezag.internal.prior;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** Reads priors, and checks their parameters. */
final class PriorText {
  private static final Pattern CALL = Pattern.compile("([a-z]+)\\s*\\(([^()]*)\\)");

  private PriorText() {}

  static Prior parse(String owner, String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.equals("flat")) {
      return Prior.flat();
    }
    String named = owner + " '" + text + "'";
    Matcher call = CALL.matcher(plain);
    double[] p = call.matches() ? Numbers.split(named, call.group(2)) : new double[0];
    return switch (p.length == 0 ? "" : call.group(1) + "/" + p.length) {
      case "gamma/2" ->
          given(
              p[0] > 0 && p[1] > 0,
              named,
              "a positive shape and rate",
              new Prior.Gamma(p[0], p[1]));
      case "lognormal/2" ->
          given(p[1] > 0, named, "a positive sigma", new Prior.LogNormal(p[0], p[1]));
      case "uniform/2" -> given(p[0] < p[1], named, "low < high", new Prior.Uniform(p[0], p[1]));
      case "loguniform/2" ->
          given(0 < p[0] && p[0] < p[1], named, "0 < low < high", new Prior.LogUniform(p[0], p[1]));
      case "normal/2" -> given(p[1] > 0, named, "a positive sd", new Prior.Normal(p[0], p[1]));
      case "laplace/2" -> given(p[1] > 0, named, "a positive scale", new Prior.Laplace(p[0], p[1]));
      case "dirichlet/1" -> given(p[0] > 0, named, "a positive a", new Prior.Dirichlet(p[0]));
      default ->
          throw new BadInputException(
              named
                  + " is none of flat, gamma(shape, rate), lognormal(mu, sigma), uniform(low, high),"
                  + " loguniform(low, high), normal(mean, sd), laplace(centre, scale), dirichlet(a)");
    };
  }

  private static Prior given(boolean met, String named, String need, Prior prior) {
    if (!met) {
      throw new BadInputException(named + " needs " + need);
    }
    return prior;
  }
}
