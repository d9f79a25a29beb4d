-- How the cost of an effective sample grows with n, theta and the number of sites.
--
-- Cost is CPU seconds per effective sample of a cell's worst statistic. For each axis that varies
-- while the others are held fixed, least squares on the logarithms fits cost ~ value ^ exponent.
-- Unreliable cells are left out, since their ESS may be far too high: cells_left_out counts them,
-- and the fit speaks only for fitted_from..fitted_to. It is null with fewer than two such values.
WITH cells AS (
  SELECT
    cell_id, dataset, model, prior, sampler, reliable, n, sim_theta,
    -- Under infinite sites the number of sites is an outcome, not a setting.
    IF(model = 'infinite-sites', NULL, sites) AS sites,
    -ln(min(ess_per_second)) AS log_cost
  FROM summary
  WHERE sim_theta IS NOT NULL
  GROUP BY ALL
),
points AS (
  SELECT *, IF(reliable, value, NULL) AS fitted_value, IF(reliable, ln(value), NULL) AS log_value
  FROM cells
  LATERAL VIEW stack(
    3,
    'n', double(n), concat_ws(', ', 'theta = ' || sim_theta, 'sites = ' || sites),
    'theta', sim_theta, concat_ws(', ', 'n = ' || n, 'sites = ' || sites),
    'sites', double(sites), concat_ws(', ', 'n = ' || n, 'theta = ' || sim_theta)
  ) AS axis, value, held_fixed
),
fits AS (
  SELECT
    dataset, model, prior, axis, held_fixed, sampler,
    count_if(reliable) AS cells_fitted,
    count_if(NOT reliable) AS cells_left_out,
    min(fitted_value) AS fitted_from,
    max(fitted_value) AS fitted_to,
    regr_sxx(log_cost, log_value) AS sxx,
    regr_sxy(log_cost, log_value) AS sxy,
    regr_syy(log_cost, log_value) AS syy
  FROM points
  GROUP BY ALL
  HAVING min(value) < max(value)
)
SELECT
  dataset, model, prior, axis, held_fixed, sampler,
  IF(fitted_from < fitted_to, sxy / sxx, NULL) AS exponent,
  IF(
    fitted_from < fitted_to AND cells_fitted > 2,
    sqrt(greatest(0D, syy - sxy * sxy / sxx) / (cells_fitted - 2) / sxx),
    NULL
  ) AS exponent_error,
  fitted_from, fitted_to, cells_fitted, cells_left_out
FROM fits
ORDER BY dataset, model, prior, axis, held_fixed, sampler
