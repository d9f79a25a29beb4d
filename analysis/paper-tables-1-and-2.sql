-- The paper's Table 1 (infinite sites) and Table 2 (finite sites), from a run of conf/paper.conf.
--
-- Each rate is ESS per CPU second, given three ways: by our estimator, by the paper's estimator
-- on 100 batches (_100), and as published (_published, from other hardware). minutes is the CPU
-- time of one chain of the paper's length. gibbs-zigzag is not in the paper.
WITH published (dataset, sampler, length, theta, height, minutes) AS (
  VALUES
    ('ward', 'metropolis', 1e6, 5D, 3D, 3.5D),
    ('ward', 'zigzag', 1e4, 160, 179, 0.5),
    ('ward', 'hybrid', 1e4, 128, 67, 0.5),
    ('n-550', 'metropolis', 1e6, 0.1, 0.002, 70),
    ('n-550', 'zigzag', 5e3, 1.7, 1.2, 45),
    ('n-550', 'hybrid', 5e3, 0.5, 0.3, 115),
    ('theta-55', 'metropolis', 1e6, 0.1, 0.1, 50),
    ('theta-55', 'zigzag', 1e4, 36, 37, 1),
    ('theta-55', 'hybrid', 1e4, 22, 22, 1.5),
    ('griffiths-tavare', 'metropolis', 1e6, 1.8, 0.2, 29),
    ('griffiths-tavare', 'zigzag', 5e3, 2.3, 1.0, 18),
    ('griffiths-tavare', 'hybrid', 2e3, 2.1, 0.6, 16),
    ('n-500', 'metropolis', 6e6, 0.09, 0.0006, 1567),
    ('n-500', 'zigzag', 1200, 0.01, 0.004, 1749),
    ('n-500', 'hybrid', 1e3, 0.01, 0.003, 1800),
    ('sites-200', 'metropolis', 1e6, 0.04, 0.03, 257),
    ('sites-200', 'zigzag', 5e3, 0.05, 0.13, 175),
    ('sites-200', 'hybrid', 2e3, 0.08, 0.07, 183)
),
measured AS (
  SELECT
    cell_id, dataset, model, sampler, reliable,
    max(try_divide(cpu_seconds, chains * length)) AS seconds_per_length,
    max(IF(statistic = 'theta', ess_per_second, NULL)) AS theta,
    max(IF(statistic = 'theta', try_divide(ess_paper, cpu_seconds), NULL)) AS theta_100,
    max(IF(statistic = 'tree_height', ess_per_second, NULL)) AS height,
    max(IF(statistic = 'tree_height', try_divide(ess_paper, cpu_seconds), NULL)) AS height_100,
    max(IF(statistic = 'log_likelihood', ess_per_second, NULL)) AS log_likelihood
  FROM summary
  GROUP BY ALL
)
SELECT
  IF(model = 'infinite-sites', 1, 2) AS paper_table, dataset, sampler, reliable,
  m.theta, theta_100, p.theta AS theta_published,
  m.height, height_100, p.height AS height_published,
  log_likelihood,
  seconds_per_length * p.length / 60 AS minutes, p.minutes AS minutes_published
FROM measured m LEFT JOIN published p USING (dataset, sampler)
ORDER BY
  array_position(
    array('ward', 'n-550', 'theta-55', 'griffiths-tavare', 'n-500', 'sites-200'), dataset
  ),
  array_position(array('metropolis', 'zigzag', 'hybrid', 'gibbs-zigzag'), sampler)
