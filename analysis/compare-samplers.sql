-- The samplers side by side on each posterior: do they agree, and which is fastest?
--
-- Speed is the ESS per CPU second of a cell's worst statistic. Each cell is set against the
-- fastest reliable cell of its posterior: relative_speed is the ratio of their speeds, and theta_z
-- the gap between their means in combined Monte Carlo errors (beyond 4, one of them is wrong).
WITH cells AS (
  SELECT
    cell_id, dataset_id, dataset, replicate, n, model, model_spec, prior, sampler, reliable,
    max(IF(statistic = 'theta', mean, NULL)) AS theta,
    max(IF(statistic = 'theta', mcse, NULL)) AS theta_mcse,
    min(ess_per_second) AS ess_per_second,
    min_by(statistic, ess_per_second) AS worst_statistic
  FROM summary
  GROUP BY ALL
),
compared AS (
  SELECT
    *,
    max(IF(reliable, struct(ess_per_second, theta, theta_mcse), NULL))
      OVER (PARTITION BY dataset_id, model_spec, prior) AS best
  FROM cells
)
SELECT
  dataset, replicate, n, model, prior, sampler, reliable, theta, theta_mcse,
  try_divide(theta - best.theta, hypot(theta_mcse, best.theta_mcse)) AS theta_z,
  ess_per_second, worst_statistic,
  try_divide(ess_per_second, best.ess_per_second) AS relative_speed,
  cell_id
FROM compared
ORDER BY dataset, replicate, n, dataset_id, model_spec, prior, reliable DESC, ess_per_second DESC
