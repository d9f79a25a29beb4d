-- One row per cell, real data first. The limit keeps the page small at any size of run.
WITH data AS (
  SELECT
    dataset_id, sites, map_values(settings) AS grid,
    true_theta IS NOT NULL OR coalesce(size(truth) > 0, false) AS simulated,
    -- With no theta to set, every parameter is drawn from its prior. A few replicates of that
    -- are an example to look at, and too few to test.
    sim_theta_prior IS NOT NULL OR coalesce(
      sim_theta IS NULL AND size(truth) > 0 AND max(replicate) OVER (PARTITION BY dataset) >= 20,
      false
    ) AS calibrates
  FROM datasets
)
SELECT
  c.*,
  coalesce(simulated, false) AS simulated,
  coalesce(calibrates, false) AS calibrates,
  count_if(calibrates) OVER () AS calibration_cells
FROM (
  SELECT
    cell_id, dataset_id, dataset, replicate, n, sites, sim_theta, model, model_spec, prior, sampler,
    theta_speed, theta_sd, times_sd, metropolis_rate, length, kept_from, failed_chains,
    span, reliable, doubt, clade_gap, clades_agree,
    -- Folders from before there were clocks have trees and no unit.
    coalesce(max(time_unit), IF(n > 0, 'coalescent', NULL)) AS time_unit,
    transform(
      slice(array_sort(collect_list(struct(position, statistic, mean, mcse))), 1, 2),
      s -> struct(s.statistic, s.mean, s.mcse)
    ) AS first_two,
    count(q500) > 0 AS has_draws,
    min(ess) AS ess,
    min(ess_per_second) AS ess_per_second,
    max(rhat) AS rhat
  FROM (SELECT *, monotonically_increasing_id() AS position FROM summary)
  GROUP BY
    cell_id, dataset_id, dataset, replicate, n, sites, sim_theta, model, model_spec, prior, sampler,
    theta_speed, theta_sd, times_sd, metropolis_rate, length, kept_from, failed_chains,
    span, reliable, doubt, clade_gap, clades_agree
) c LEFT JOIN data d USING (dataset_id)
ORDER BY
  calibrates, simulated, c.replicate, c.dataset, c.n, c.sim_theta, c.span, d.sites, d.grid,
  dataset_id, model_spec, prior, sampler, theta_speed, theta_sd, times_sd, metropolis_rate, cell_id
LIMIT 5000
