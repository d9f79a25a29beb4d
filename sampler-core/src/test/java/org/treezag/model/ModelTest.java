package org.treezag.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.treezag.data.BadInputException;

class ModelTest {
  @ParameterizedTest
  @FieldSource("org.treezag.testing.Samples#FINITE_MODELS")
  void theRootIsStationaryAndDnaHasOneSubstitutionPerUnit(String text) {
    MutationModel model = MutationModel.parse(text);
    assertEquals(text, model.toString());
    double[] root = model.rootDistribution();
    double substitutions = 0;
    for (int b = 0; b < root.length; b++) {
      double flow = 0;
      for (int a = 0; a < root.length; a++) {
        flow += root[a] * model.rateMatrix()[a][b];
      }
      assertEquals(0, flow, 1e-14);
      substitutions -= root[b] * model.rateMatrix()[b][b];
    }
    assertTrue(model.name().equals("matrix") || Math.abs(substitutions - 1) < 1e-14);
  }

  @Test
  void kappaSpeedsUpTransitions() {
    double[][] rates = MutationModel.hky(4, new double[] {0.1, 0.2, 0.3, 0.4}).rateMatrix();
    assertEquals(4 * 0.3 / 0.2, rates[0][2] / rates[0][1], 1e-14);
    assertEquals(4 * 0.4 / 0.1, rates[1][3] / rates[1][0], 1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "matrix(01; 0.5, 0.6; 1, 0) | jumps is not stochastic: row 1 must sum to 1",
        "matrix(01; 0, 1; -1, 2) | row 2 must not be negative",
        "matrix(01; 1, 0; 1, 0) | jumps is not irreducible: state 0 never leads to 1",
        "matrix(012; 0, 1; 1, 0) | jumps must have 3 rows",
        "hky(2; 0.3, 0.3, 0.3, 0.3) | frequencies must sum to 1",
        "hky(0; 0.25, 0.25, 0.25, 0.25) | kappa must be a positive number",
        "gtr(0, 1, 0, 0, 1, 0; 0.25, 0.25, 0.25, 0.25) | rates is not irreducible"
      })
  void badModelsAreRefusedByName(String text, String message) {
    Exception refusal = assertThrows(BadInputException.class, () -> MutationModel.parse(text));
    assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gamma(0, 1) | positive shape",
        "gamma(2) | is none of",
        "lognormal(0, NaN) | must be a number such as 2500, 0.5 or 1e4, not 'nan'",
        "uniform(2, 1) | low < high"
      })
  void badPriorsAreRefusedByName(String text, String message) {
    Exception refusal = assertThrows(BadInputException.class, () -> ThetaPrior.parse(text));
    assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
  }

  @Test
  void priorsHaveOneTextFormAndTheirQuantiles() {
    assertEquals("gamma(2, 0.5)", ThetaPrior.parse(" Gamma( 2.0,5e-1 )").toString());
    assertEquals(Math.log(2) / 4, ThetaPrior.parse("gamma(1, 4)").quantile(0.5), 1e-12);
    assertEquals(
        Math.exp(1 + 2 * 1.959964), ThetaPrior.parse("lognormal(1, 2)").quantile(.975), 1e-3);
    assertEquals(2.5, ThetaPrior.parse("uniform(2, 4)").quantile(0.25));
  }
}
