-- Geometric means of ESS per second, for each named data set, model and sampler: of each statistic
-- over all cells (a null axis), and of each cell's worst at each value of each setting. The page
-- draws the settings that vary.
WITH rates AS (SELECT * FROM summary WHERE ess_per_second > 0),
worst AS (
  SELECT
    cell_id, dataset, model, sampler, reliable, n, sim_theta, span, theta_speed, theta_sd,
    times_sd, metropolis_rate,
    -- Under infinite sites the number of sites is an outcome, not a setting.
    IF(model = 'infinite-sites', NULL, sites) AS sites,
    -- So is the length under a stopping rule.
    IF(stop_reason = 'length', length, NULL) AS length,
    min(ess_per_second) AS rate,
    first(settings) AS settings
  FROM rates
  GROUP BY ALL
),
points AS (
  SELECT dataset, model, axis, value, sampler, NULL AS statistic, rate, reliable
  FROM worst LATERAL VIEW stack(
    9,
    'n', double(n),
    'simulated theta', sim_theta,
    'span', span,
    'sites', double(sites),
    'length', length,
    'theta-speed', theta_speed,
    'theta-sd', theta_sd,
    'times-sd', times_sd,
    'metropolis-rate', metropolis_rate
  ) AS axis, value
  WHERE value > 0
  UNION ALL
  SELECT dataset, model, axis, value, sampler, NULL, rate, reliable
  FROM worst LATERAL VIEW explode(settings) AS axis, value
  WHERE value > 0
  UNION ALL
  SELECT dataset, model, NULL, 1D, sampler, statistic, ess_per_second, reliable FROM rates
)
SELECT
  dataset, model, axis, value, sampler, statistic,
  exp(avg(ln(rate))) AS rate,
  bool_and(reliable) AS reliable
FROM points
GROUP BY ALL
ORDER BY dataset, model, axis, value, sampler, statistic
LIMIT 5000
