-- Every cell that is not reliable, or that stopped at max-length short of its target, worst first.
--
-- ESS grows in proportion to length once chains mix, so length_for_ess_400 is the least length
-- worth trying next. Chains that have not mixed need more.
SELECT
  dataset, replicate, n, model, prior, sampler, reliable, stop_reason, length,
  min(ess) AS least_ess,
  max(rhat) AS greatest_rhat,
  IF(min(ess) < 400, ceil(try_divide(400 * max(length), min(ess))), NULL) AS length_for_ess_400,
  doubt, cell_id
FROM summary
WHERE NOT reliable OR stop_reason = 'cap'
GROUP BY dataset, replicate, n, model, prior, sampler, reliable, stop_reason, length, doubt, cell_id
ORDER BY least_ess, cell_id
