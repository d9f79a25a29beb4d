-- Geometric means of ESS per second, for each named data set, model and sampler: over all cells
-- (a null axis), and at each value of each setting. The page draws the settings that vary.
SELECT
  dataset, model, axis, value, sampler,
  exp(avg(ln(theta))) AS theta,
  exp(avg(ln(tree_height))) AS tree_height,
  exp(avg(ln(tree_length))) AS tree_length,
  exp(avg(ln(log_likelihood))) AS log_likelihood,
  exp(avg(ln(least(theta, tree_height, tree_length, log_likelihood)))) AS worst,
  bool_and(reliable) AS reliable
FROM (
  SELECT
    cell_id, dataset, model, sampler, reliable, n, sim_theta, theta_speed, theta_sd, times_sd,
    metropolis_rate,
    -- Under infinite sites the number of sites is an outcome, not a setting.
    IF(model = 'infinite-sites', NULL, sites) AS sites,
    -- So is the length under a stopping rule.
    IF(stop_reason = 'length', length, NULL) AS length,
    max(IF(statistic = 'theta', ess_per_second, NULL)) AS theta,
    max(IF(statistic = 'tree_height', ess_per_second, NULL)) AS tree_height,
    max(IF(statistic = 'tree_length', ess_per_second, NULL)) AS tree_length,
    max(IF(statistic = 'log_likelihood', ess_per_second, NULL)) AS log_likelihood
  FROM summary
  WHERE ess_per_second > 0
  GROUP BY ALL
) LATERAL VIEW stack(
  9,
  CAST(NULL AS STRING), 1D,
  'n', double(n),
  'simulated theta', sim_theta,
  'sites', double(sites),
  'length', length,
  'theta-speed', theta_speed,
  'theta-sd', theta_sd,
  'times-sd', times_sd,
  'metropolis-rate', metropolis_rate
) AS axis, value
WHERE value > 0
GROUP BY ALL
ORDER BY dataset, model, axis, value, sampler
LIMIT 5000
