-- The shapes of query that matrix.sql runs. Each gives rows of a key and an array of answers; a row
-- with no key is not compared.

-- `part` is the column that keeps one input apart from the next.
CREATE TABLE kinds (kind text, call text, query text, part text);
INSERT INTO kinds VALUES
    ('scalar', '%s(%s)', 'SELECT id AS key, {answers} FROM {rows}', 'id'),
    ('set', '%s(%s)', 'SELECT id AS key, {answers} FROM {rows}', 'id'),
    ('window', '%s(%s) OVER (PARTITION BY grp)', 'SELECT id AS key, {answers} FROM {rows}', 'grp'),
    ('aggregate', '%s(%s)', 'SELECT grp AS key, {answers} FROM {rows} GROUP BY grp', 'grp');

CREATE TABLE shapes (
    position serial,
    name text PRIMARY KEY,
    only_for text[],                    -- kinds
    rows text DEFAULT 'cases',
    call text,                          -- in place of the kind's
    query text DEFAULT '{query}',
    parameters text[] DEFAULT '{$1, $2, $3}',
    without text,                       -- a source that the shape cannot have
    program text,                       -- in place of a query: PL/pgSQL that fills the table "got"
    settings jsonb DEFAULT '{}',        -- those that the server lacks are passed over
    plan text DEFAULT ''                -- a regular expression, which shows that the shape was taken
);

-- Where the rows come from

CREATE FUNCTION survives_error(place geometry, road geometry) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN hw_hull(ST_SetSRID(place, 32618), road, 2) IS NULL;
EXCEPTION WHEN invalid_parameter_value THEN
    RETURN true;
END
$$;

INSERT INTO shapes (name, rows, plan) VALUES
    ('a scan', 'cases', ''),
    ('sorted, distinct rows',
     '(SELECT DISTINCT ON (id) * FROM (TABLE cases UNION ALL TABLE cases) c ORDER BY id DESC) cases', 'Unique'),
    ('a query that catches errors', '(SELECT * FROM cases WHERE survives_error(place, road)) cases',
     'survives_error');

INSERT INTO shapes (name, rows, settings, plan) VALUES
    ('rows that spill', '(SELECT * FROM long_cases ORDER BY -id OFFSET 0) cases', '{"work_mem": 64}', 'Disk');

INSERT INTO shapes (name, only_for, call, plan) VALUES
    ('FROM', '{set}', 'unnest(ARRAY(SELECT c FROM %s(%s) c))', 'Function Scan'),
    ('a frame', '{window}', '%s(%s) OVER (PARTITION BY grp ORDER BY -id ROWS 1 PRECEDING)', 'WindowAgg');

-- Aggregates

INSERT INTO shapes (name, only_for, call, rows) VALUES
    ('ORDER BY', '{aggregate}', '%s(%s ORDER BY -id)', 'cases'),
    ('DISTINCT', '{aggregate}', '%s(DISTINCT %s)', '(TABLE cases UNION ALL TABLE cases) cases'),
    ('FILTER', '{aggregate}', '%s(%s) FILTER (WHERE id > 0)',
     '(SELECT -id AS id, 7 - grp AS grp, place, pair, home, bounds, road, line, speed, metric, net FROM cases
       UNION ALL TABLE cases) cases');

INSERT INTO shapes (name, only_for, query, settings, plan)
SELECT name, '{aggregate}',
    'SELECT grp AS key, {answers} FROM cases GROUP BY GROUPING SETS ((grp, speed), (grp, metric))',
    settings::jsonb, plan
FROM (VALUES ('sorted grouping sets', '{"enable_hashagg": false}', 'Sort Key.*Group Key.*Sort Key'),
             ('hashed grouping sets', '{"enable_sort": false}', 'Hash Key.*Hash Key')) v (name, settings, plan);

-- A group's first row comes again after its third, so both frames of three hold all its rows.
INSERT INTO shapes (name, only_for, call, query, plan) VALUES
    ('a moving frame', '{aggregate}', '%s(%s) OVER w',
     'SELECT CASE WHEN count(*) OVER w = 3 THEN grp END AS key, {answers}
      FROM cases, generate_series(1, 2) lap WHERE lap = 1 OR id % 10 = 1
      WINDOW w AS (PARTITION BY grp ORDER BY lap, id ROWS 2 PRECEDING)', 'WindowAgg');

INSERT INTO shapes (name, only_for, rows, settings, plan) VALUES
    ('a hash table that spills', '{aggregate}', 'cases',
     '{"enable_sort": false, "work_mem": 64, "hash_mem_multiplier": 1}', 'HashAggregate.*Disk Usage'),
    ('partitions', '{aggregate}', 'split_cases',
     '{"enable_partitionwise_aggregate": true, "max_parallel_workers_per_gather": 0}', 'Partial.*Partial'),
    ('a parallel plan', '{aggregate}', 'split_cases',
     '{"parallel_setup_cost": 0, "min_parallel_table_scan_size": 0, "parallel_leader_participation": false}',
     'Workers Launched: [1-9].*Partial');

-- Who runs the plan, and how often

-- A plan with a subquery or a window function is never handed whole to a worker.
INSERT INTO shapes (name, only_for, without, settings, plan) VALUES
    ('a parallel worker', '{scalar, set, aggregate}', 'a subquery',
     '{"force_parallel_mode": true, "debug_parallel_query": true}', 'Workers Launched: 1.*Single Copy'),
    ('rows from workers', '{window}', NULL,
     '{"parallel_setup_cost": 0, "parallel_tuple_cost": 0, "min_parallel_table_scan_size": 0}',
     'Workers Launched: [1-9]');

-- The first scan has other highways.
INSERT INTO shapes (name, query, parameters, plan) VALUES
    ('rescans under LATERAL',
     'SELECT CASE WHEN depth = 0 THEN key END AS key, answers
      FROM (SELECT depth, padded(highway(''road'', depth)), padded(highway(''line'', depth)), network(depth, true)
            FROM unnest(''{0.05, 0}''::float8[]) depth OFFSET 0) o (depth, outer_road, outer_line, outer_net),
          LATERAL ({query} OFFSET 0) q', '{outer_road, outer_line, outer_net}', 'loops=2');

INSERT INTO shapes (name, settings, program) VALUES
    ('a generic plan', '{"plan_cache_mode": "force_generic_plan"}', $$
    DECLARE
        roads geometry[] := ARRAY[padded(highway('road', 0.05)), $1];
        lines geometry[] := ARRAY[padded(highway('line', 0.05)), $2];
        nets hw_network[] := ARRAY[network(0.05, true), $3];
    BEGIN
        FOR lap IN 1..2 LOOP
            $1 := roads[lap];
            $2 := lines[lap];
            $3 := nets[lap];
            DELETE FROM got;
            INSERT INTO got {query};
        END LOOP;
    END $$),
    ('a held cursor', '{}', $$
    DECLARE
        held refcursor := 'held';
        next got;
    BEGIN
        EXECUTE $q$ DECLARE held CURSOR WITH HOLD FOR {query} $q$ USING $1, $2, $3;
        LOOP
            FETCH held INTO next;
            EXIT WHEN NOT FOUND;
            INSERT INTO got VALUES (next.*);
            COMMIT;
        END LOOP;
        CLOSE held;
    END $$);

-- An assignment keeps its call site until the transaction ends, while its variables come and go.
INSERT INTO shapes (name, only_for, rows, program)
SELECT name, '{scalar}', rows, $$
    DECLARE
        id integer; grp integer; speed float8; metric text; net hw_network; answers text[];
        place geometry; pair geometry; home geometry; bounds geometry; road geometry; line geometry;
    BEGIN
        FOR id, grp, place, pair, home, bounds, road, line, speed, metric, net IN SELECT * FROM {rows} LOOP
            {assignments}
            ASSERT id IS NOT NULL OR NOT EXISTS (
                SELECT FROM sites WHERE kind = 'scalar' AND arguments ~ 'place|pair' AND answers[site] <> '22023'),
                'a bad row gave an answer';
            INSERT INTO got VALUES (id, answers);
            IF id % 20 = 1 THEN
                COMMIT;
            END IF;
        END LOOP;
    END $$
FROM (VALUES ('a PL/pgSQL loop', 'cases'),
             ('a PL/pgSQL loop that catches errors',
              $$(SELECT CASE WHEN bad IS NULL THEN c.id END, c.grp, coalesce(bad, c.place), coalesce(bad, c.pair),
                     c.home, c.bounds, c.road, c.line, c.speed, c.metric, c.net
                 FROM cases c, unnest(ARRAY[ST_SetSRID(ST_Point('NaN', 0), ST_SRID(c.home)), NULL]) bad
                 WHERE bad IS NULL OR c.id % 10 = 2 ORDER BY c.id, bad IS NULL) c$$)) v (name, rows);
