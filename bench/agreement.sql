-- The adjusted Rand index of two ways to label the same rows: 1 is the same grouping, and 0 is chance.
-- A row with no label in `known` is left out, and one with none in `found` is a group of its own.
CREATE FUNCTION rand_index(known bigint[], found bigint[]) RETURNS float8
BEGIN ATOMIC
    WITH cells AS (SELECT k, coalesce(f, -place) AS f, count(*)::float8 AS n
                   FROM unnest(known, found) WITH ORDINALITY u (k, f, place) WHERE k IS NOT NULL GROUP BY 1, 2)
    SELECT (shared - chance) / nullif((of_known + of_found) / 2 - chance, 0)
    FROM (SELECT sum(n * (n - 1)), sum(n) * (sum(n) - 1) FROM cells) c (shared, pairs),
        (SELECT sum(n * (n - 1)) FROM (SELECT sum(n) FROM cells GROUP BY k) s (n)) k (of_known),
        (SELECT sum(n * (n - 1)) FROM (SELECT sum(n) FROM cells GROUP BY f) s (n)) f (of_found),
        LATERAL (SELECT of_known * of_found / nullif(pairs, 0)) e (chance);
END;

CREATE TABLE scores (region text, method text, by_settlement float8, by_village float8);

-- Groups the table "labelled" by a window function, notes its scores, and returns the number of groups.
CREATE FUNCTION score(region text, method text, call text, OUT groups int) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format(
        'WITH found AS MATERIALIZED (SELECT settlement, village, %s OVER () AS id FROM labelled),
         noted AS (INSERT INTO scores SELECT $1, $2, rand_index(array_agg(settlement), array_agg(id)),
                       rand_index(array_agg(village), array_agg(id)) FROM found)
         SELECT count(DISTINCT id) FROM found', call) INTO groups USING region, method;
END
$$;
