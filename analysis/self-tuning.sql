-- How fast is a sampler that tunes itself, beside the same sampler at the values that the sweep gave?
--
-- One row for each posterior, sampler and given setting. Each statistic's column is the self-tuned
-- ESS per CPU second as a share of the setting's, in geometric means over seeds and replicates.
-- all_reliable is false if either side includes an unreliable cell, whose ESS may be far too high.
WITH speeds AS (
  SELECT
    dataset, n, sim_theta, IF(model = 'infinite-sites', NULL, sites) AS sites, model_spec, prior,
    sampler, theta_speed, theta_sd, times_sd, metropolis_rate, statistic,
    exp(avg(ln(ess_per_second))) AS speed,
    bool_and(reliable) AS reliable
  FROM summary
  GROUP BY ALL
),
compared AS (
  SELECT
    *,
    coalesce(theta_speed, theta_sd, times_sd, metropolis_rate) IS NULL AS is_tuned,
    max(
      IF(coalesce(theta_speed, theta_sd, times_sd, metropolis_rate) IS NULL, struct(speed, reliable), NULL)
    ) OVER (PARTITION BY dataset, n, sim_theta, sites, model_spec, prior, sampler, statistic) AS tuned
  FROM speeds
)
SELECT
  dataset, n, sim_theta, sites, model_spec, prior, sampler,
  theta_speed, theta_sd, times_sd, metropolis_rate,
  max(IF(statistic = 'theta', tuned.speed / speed, NULL)) AS theta,
  max(IF(statistic = 'tree_height', tuned.speed / speed, NULL)) AS tree_height,
  max(IF(statistic = 'log_likelihood', tuned.speed / speed, NULL)) AS log_likelihood,
  bool_and(reliable AND tuned.reliable) AS all_reliable
FROM compared
WHERE NOT is_tuned AND tuned IS NOT NULL
GROUP BY ALL
ORDER BY ALL
