-- One row per cell, real data first. The limit keeps the page small at any size of run.
SELECT
  c.*,
  d.true_theta,
  d.true_height,
  d.sim_theta_prior IS NOT NULL AS calibrates
FROM (
  SELECT
    cell_id, dataset_id, dataset, replicate, n, sites, sim_theta, model, model_spec, prior, sampler,
    theta_speed, theta_sd, times_sd, metropolis_rate, length, kept_from, failed_chains,
    reliable, doubt,
    max(IF(statistic = 'theta', struct(mean, mcse, q025, q500, q975), NULL)) AS theta,
    max(IF(statistic = 'tree_height', struct(mean, mcse, q025, q500, q975), NULL)) AS height,
    min(ess) AS ess,
    min(ess_per_second) AS ess_per_second,
    max(rhat) AS rhat
  FROM summary
  GROUP BY ALL
) c JOIN datasets d USING (dataset_id)
ORDER BY
  calibrates, true_theta IS NOT NULL, c.replicate, c.dataset, c.n, c.sim_theta, d.sites, dataset_id,
  model_spec, prior, sampler, theta_speed, theta_sd, times_sd, metropolis_rate, cell_id
LIMIT 5000
