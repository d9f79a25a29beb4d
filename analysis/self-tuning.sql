-- How fast is a sampler that tunes itself, beside the same sampler at the values that the sweep gave?
--
-- One row for each posterior, sampler, given setting and statistic. share is the self-tuned ESS per
-- CPU second over the setting's, in geometric means over seeds and replicates, and share_error its
-- standard error. all_reliable is false if either side has a cell whose ESS may be far too high.
WITH speeds AS (
  SELECT
    dataset, n, sim_theta, IF(model = 'infinite-sites', NULL, sites) AS sites, model_spec, prior,
    sampler, theta_speed, theta_sd, times_sd, metropolis_rate, statistic,
    coalesce(theta_speed, theta_sd, times_sd, metropolis_rate) IS NULL AS is_tuned,
    avg(ln(ess_per_second)) AS log_speed,
    try_divide(variance(ln(ess_per_second)), count(ess_per_second)) AS squared_error,
    bool_and(reliable) AS reliable
  FROM summary
  GROUP BY ALL
),
compared AS (
  SELECT
    *,
    max(IF(is_tuned, struct(log_speed, squared_error, reliable), NULL))
      OVER (PARTITION BY dataset, n, sim_theta, sites, model_spec, prior, sampler, statistic) AS tuned
  FROM speeds
)
SELECT
  dataset, n, sim_theta, sites, model_spec, prior, sampler,
  theta_speed, theta_sd, times_sd, metropolis_rate, statistic,
  exp(tuned.log_speed - log_speed) AS share,
  exp(tuned.log_speed - log_speed) * sqrt(tuned.squared_error + squared_error) AS share_error,
  reliable AND tuned.reliable AS all_reliable
FROM compared
WHERE NOT is_tuned AND tuned IS NOT NULL
ORDER BY ALL
