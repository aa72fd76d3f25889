-- Prints the settlements of the region called :name, the largest first.

SELECT count(*) > 0 AS has_any FROM layers.settlements \gset
\if :has_any
\echo
\pset title 'Settlements of ':name
SELECT settlement_id AS id, coalesce(name, '(no name)') AS name, buildings, round(hectares::numeric, 1) AS hectares,
    community_id AS cluster
FROM layers.settlements ORDER BY buildings DESC, settlement_id;
\else
\echo There is no settlement: the buildings are too few, or too far apart.
\endif
