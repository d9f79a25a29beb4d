-- Simulation-based calibration, for data sets whose parameters were all drawn from their priors
-- (see conf/calibration.conf). One row per study, sampler and statistic that has a true value.
--
-- Each cell is thinned to 99 evenly spaced draws, and the true value's rank among them is uniform
-- on 0..99 if the sampler is right and the draws are independent. Three tests follow:
--   p_uniform   chi-square on 25 bins of four ranks, against any departure
--   p_shape     Neyman's smooth test on two terms, against bias or the wrong spread
--   p_coverage  exact binomial, that ranks 3..97 (a 95% interval) hold 95% of the true values
-- A row fails if one is under p_limit, which shares a 1% false-alarm rate among all tests in the
-- result. No replicate is dropped: one that failed or has under 99 draws makes its row incomplete.
-- share_low_ess is the share of replicates with an ESS under 99; if it is large, run longer.
WITH cells AS (
  SELECT * FROM (
    SELECT
      s.cell_id, s.dataset, s.model, s.n, s.prior, s.sampler, s.statistic, s.ess, s.failed_chains,
      coalesce(
        d.truth[s.statistic],
        CASE s.statistic WHEN 'theta' THEN d.true_theta WHEN 'tree_height' THEN d.true_height END
      ) AS truth
    FROM summary s JOIN datasets d USING (dataset_id)
    -- On a clock, theta is a constant when the size and the rate are both fixed.
    WHERE d.sim_theta IS NULL AND NOT (s.statistic = 'theta' AND s.mcse <=> 0D)
  )
  WHERE truth IS NOT NULL
),
numbered AS (
  SELECT
    t.*,
    row_number() OVER (PARTITION BY t.cell_id ORDER BY t.chain_id, t.time) AS position,
    count(*) OVER (PARTITION BY t.cell_id) AS points
  FROM trace t JOIN chains c ON t.chain_id = c.chain_id
  WHERE t.time >= c.kept_from
),
draws AS (
  SELECT
    cell_id,
    collect_list(struct(theta, tree_height, tree_length, log_likelihood, parameters)) AS points
  FROM numbered
  WHERE (position * 99) DIV points > ((position - 1) * 99L) DIV points
  GROUP BY cell_id
),
paired AS (
  SELECT
    c.*,
    transform(points, p -> coalesce(
      p.parameters[statistic],
      CASE statistic
        WHEN 'theta' THEN p.theta
        WHEN 'tree_height' THEN p.tree_height
        WHEN 'tree_length' THEN p.tree_length
        WHEN 'log_likelihood' THEN p.log_likelihood
      END
    )) AS draws
  FROM cells c LEFT JOIN draws USING (cell_id)
),
ranks AS (
  SELECT
    *,
    IF(
      size(draws) = 99 AND failed_chains = 0,
      -- A discrete statistic has ties, among which the true value takes a random place.
      size(filter(draws, draw -> draw < truth))
        + pmod(hash(cell_id, statistic), 1 + size(filter(draws, draw -> draw = truth))),
      NULL
    ) AS rank
  FROM paired
),
tallies AS (
  SELECT
    dataset, model, n, prior, sampler, statistic,
    count(*) AS replicates,
    nullif(count(rank), 0) AS ranked,
    count_if(rank BETWEEN 3 AND 97) AS covered,
    count_if(ess < 99) / count(*) AS share_low_ess,
    collect_list(rank DIV 4) AS bins,
    -- Orthogonal polynomials on 0..99, over their standard deviations.
    sum((rank - 49.5D) / sqrt(833.25D)) AS linear,
    sum((pow(rank - 49.5D, 2) - 833.25D) / sqrt(555277.8D)) AS quadratic
  FROM ranks
  GROUP BY ALL
),
binned AS (
  SELECT *, transform(sequence(0, 24), bin -> size(filter(bins, b -> b = bin))) AS counts
  FROM tallies
),
scored AS (
  SELECT
    *,
    aggregate(counts, 0D, (total, c) -> total + pow(c - ranked / 25, 2) / (ranked / 25)) / 2
      AS half_chi_square,
    -- Walks the binomial probabilities of k = 0, 1, ... covered, to get P(fewer) and P(exactly).
    aggregate(
      sequence(0L, covered),
      named_struct('log_next', ranked * ln(0.05D), 'fewer', 0D, 'exactly', 0D),
      (at, k) -> named_struct(
        'log_next', at.log_next + ln(19D * (ranked - k) / (k + 1)),
        'fewer', at.fewer + at.exactly,
        'exactly', exp(at.log_next)
      )
    ) AS binomial
  FROM binned
),
tested AS (
  SELECT
    *,
    -- A chi-square tail on 24 degrees of freedom is a Poisson sum of 12 terms.
    exp(-half_chi_square) * aggregate(
      sequence(0, 11), 0D, (total, k) -> total + pow(half_chi_square, k) / factorial(k)
    ) AS p_uniform,
    exp(-(linear * linear + quadratic * quadratic) / ranked / 2) AS p_shape,
    greatest(0D, least(1D, 2 * (binomial.fewer + binomial.exactly), 2 * (1 - binomial.fewer)))
      AS p_coverage,
    0.01D / (3 * count(*) OVER ()) AS p_limit
  FROM scored
)
SELECT
  dataset, model, n, prior, sampler, statistic,
  CASE
    WHEN ranked IS NULL OR ranked < replicates THEN 'incomplete'
    WHEN least(p_uniform, p_shape, p_coverage) < p_limit THEN 'fail'
    ELSE 'pass'
  END AS verdict,
  replicates,
  replicates - coalesce(ranked, 0) AS missing,
  covered / ranked AS coverage,
  p_uniform, p_shape, p_coverage, p_limit, share_low_ess,
  concat_ws(' ', CAST(counts AS ARRAY<STRING>)) AS histogram
FROM tested
ORDER BY dataset, model, n, prior, sampler, statistic
