-- One row on the whole run.
SELECT *
FROM (
  SELECT
    count(*) AS cells,
    size(collect_set(struct(dataset_id, model_spec, prior))) AS posteriors,
    count_if(reliable) AS reliable_cells,
    count_if(stop_reason = 'cap') AS capped_cells,
    count(data_warnings) AS examined_cells,
    count_if(data_warnings > 0) AS warned_cells
  FROM (
    SELECT DISTINCT cell_id, dataset_id, model_spec, prior, reliable, stop_reason, data_warnings
    FROM summary
  )
) CROSS JOIN (
  SELECT
    count(*) AS chains,
    count_if(status = 'failed') AS failed_chains,
    count_if(status = 'running') AS running_chains,
    min(error) AS first_error,
    sum(cpu_seconds + warmup_seconds) AS cpu_seconds
  FROM chains
)
