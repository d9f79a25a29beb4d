-- Each statistic of each cell that has draws, with its true value if the data were simulated.
SELECT
  cell_id, statistic, mean, mcse, q025, q500, q975, ess, rhat, position,
  coalesce(
    d.truth[statistic],
    CASE statistic WHEN 'theta' THEN d.true_theta WHEN 'tree_height' THEN d.true_height END
  ) AS truth
FROM (SELECT *, monotonically_increasing_id() AS position FROM summary)
LEFT JOIN datasets d USING (dataset_id)
WHERE q500 IS NOT NULL
