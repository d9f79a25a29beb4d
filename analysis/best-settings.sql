-- The best tuning on a grid, for each data set, model, prior and sampler.
--
-- A setting's speed is the ESS per CPU second of the worst statistic, as a geometric mean over
-- replicates. Settings that were reliable in every replicate come before all others. A null tuning
-- value was tuned in burn-in, or is not one of that sampler's.
WITH cells AS (
  SELECT
    cell_id, dataset, n, sim_theta, model_spec, prior, sampler, reliable,
    IF(model = 'infinite-sites', NULL, sites) AS sites,
    theta_speed, theta_sd, times_sd, metropolis_rate,
    min(ess_per_second) AS ess_per_second
  FROM summary
  GROUP BY ALL
),
settings AS (
  SELECT
    dataset, n, sim_theta, sites, model_spec, prior, sampler,
    theta_speed, theta_sd, times_sd, metropolis_rate,
    exp(avg(ln(ess_per_second))) AS ess_per_second,
    bool_and(reliable) AS reliable
  FROM cells
  GROUP BY ALL
),
ranked AS (
  SELECT
    *,
    row_number() OVER (
      PARTITION BY dataset, n, sim_theta, sites, model_spec, prior, sampler
      ORDER BY reliable DESC, ess_per_second DESC
    ) AS place,
    count(*) OVER (PARTITION BY dataset, n, sim_theta, sites, model_spec, prior, sampler)
      AS settings_tried
  FROM settings
)
SELECT
  dataset, n, sim_theta, sites, model_spec, prior, sampler,
  theta_speed, theta_sd, times_sd, metropolis_rate, ess_per_second, reliable, settings_tried
FROM ranked
WHERE place = 1
ORDER BY dataset, n, sim_theta, sites, model_spec, prior, sampler
