-- Do the samplers agree on every statistic? One row for each pair of cells on one distribution,
-- the worst first, with the statistic on which they differ most.
--
-- z is the gap between their means in combined Monte Carlo errors. Beyond 4, if both cells are
-- reliable, one of them samples the wrong distribution.
WITH gaps AS (
  SELECT
    a.cell_id, b.cell_id AS other_cell_id, a.dataset, a.replicate, a.model_spec, a.statistic,
    a.sampler, b.sampler AS other_sampler, a.mean, b.mean AS other_mean,
    a.reliable AND b.reliable AS reliable,
    -- Two cells that each never moved have no error, and differ infinitely if at all.
    CASE
      WHEN hypot(a.mcse, b.mcse) > 0 THEN (a.mean - b.mean) / hypot(a.mcse, b.mcse)
      WHEN hypot(a.mcse, b.mcse) = 0 THEN IF(a.mean = b.mean, 0D, double('inf'))
    END AS z
  FROM summary a JOIN summary b
    ON a.dataset_id = b.dataset_id AND a.model_spec = b.model_spec AND a.prior <=> b.prior
    AND a.statistic = b.statistic AND (a.sampler, a.cell_id) > (b.sampler, b.cell_id)
),
ranked AS (
  SELECT
    *,
    row_number() OVER (PARTITION BY cell_id, other_cell_id ORDER BY abs(z) DESC, statistic) AS place
  FROM gaps
)
SELECT
  dataset, replicate, sampler, other_sampler,
  CASE
    WHEN NOT reliable OR z IS NULL THEN 'unsure'
    WHEN abs(z) > 4 THEN 'disagree'
    ELSE 'agree'
  END AS verdict,
  statistic, mean, other_mean, z, model_spec
FROM ranked
WHERE place = 1
ORDER BY abs(z) DESC, cell_id, other_cell_id
