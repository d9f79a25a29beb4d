-- Every chain that failed, with its reason and how far it got. Empty when none did.
SELECT dataset, model, prior, sampler, length, error, chain_id
FROM chains
WHERE status = 'failed'
ORDER BY dataset, model, prior, sampler, chain_id
