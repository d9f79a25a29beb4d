-- The paper's Table 3, from a run of conf/paper.conf: the tuning values, and the acceptance rates
-- of the theta, times and regraft moves (averaged over chains) beside the published ones.
WITH published (dataset, sampler, theta, times, spr) AS (
  VALUES
    ('ward', 'metropolis', 0.27D, 0.25D, 0.06D),
    ('ward', 'hybrid', 0.24, NULL, 0.06),
    ('n-550', 'metropolis', 0.23, 0.24, 0.03),
    ('n-550', 'hybrid', 0.23, NULL, 0.03),
    ('theta-55', 'metropolis', 0.26, 0.23, 0.02),
    ('theta-55', 'hybrid', 0.24, NULL, 0.01),
    ('griffiths-tavare', 'metropolis', 0.23, 0.25, 0.12),
    ('griffiths-tavare', 'hybrid', 0.24, NULL, 0.12),
    ('n-500', 'metropolis', 0.21, 0.21, 0.31),
    ('n-500', 'hybrid', 0.29, NULL, 0.32),
    ('sites-200', 'metropolis', 0.20, 0.27, 0.04),
    ('sites-200', 'hybrid', 0.20, NULL, 0.04)
),
measured AS (
  SELECT
    cell_id, dataset, sampler, theta_speed, theta_sd, times_sd, metropolis_rate,
    avg(accept_theta) AS accept_theta,
    avg(accept_times) AS accept_times,
    avg(accept_spr) AS accept_spr
  FROM chains
  WHERE status = 'done' AND sampler != 'gibbs-zigzag'
  GROUP BY ALL
)
SELECT
  dataset, sampler, theta_speed, theta_sd, times_sd, metropolis_rate,
  accept_theta, theta AS accept_theta_published,
  accept_times, times AS accept_times_published,
  accept_spr, spr AS accept_spr_published
FROM measured LEFT JOIN published USING (dataset, sampler)
ORDER BY
  array_position(
    array('ward', 'n-550', 'theta-55', 'griffiths-tavare', 'n-500', 'sites-200'), dataset
  ),
  array_position(array('metropolis', 'zigzag', 'hybrid'), sampler)
