-- The rows of calls.sql, stored in each of the ways that PostgreSQL has.

-- Not packed in any way, so that they fill work_mem.
CREATE VIEW long_cases AS
SELECT id, grp, place, pair, home, bounds, padded(road) AS road, padded(line) AS line, speed, metric, net
FROM plain_cases;

-- Two groups each are short, compressed and out of line.
CREATE TABLE cases AS SELECT * FROM plain_cases WHERE grp IN (1, 2);
ALTER TABLE cases ALTER net SET STORAGE MAIN;
INSERT INTO cases SELECT * FROM long_cases WHERE grp IN (3, 4);
ALTER TABLE cases ALTER place SET STORAGE EXTERNAL, ALTER road SET STORAGE EXTERNAL,
    ALTER line SET STORAGE EXTERNAL, ALTER net SET STORAGE EXTERNAL;
INSERT INTO cases SELECT * FROM long_cases WHERE grp IN (5, 6);

SELECT verdict('values are short, compressed and out of line', nullif(string_agg(storage, ', ' ORDER BY grp),
               'short, short, compressed, compressed, out of line, out of line'))
FROM (SELECT DISTINCT grp, CASE WHEN pg_column_compression(value) IS NOT NULL THEN 'compressed'
                                WHEN pg_column_size(value) > 8192 THEN 'out of line'
                                WHEN pg_column_size(value) < ST_MemSize(value) THEN 'short' END AS storage
      FROM cases, LATERAL (VALUES (place), (road), (line)) v (value) WHERE id % 10 = 2) s;

SELECT verdict('so are networks', nullif(string_agg(storage, ', ' ORDER BY grp),
               'short, short, compressed, compressed, out of line, out of line'))
FROM (SELECT DISTINCT grp, CASE WHEN pg_column_compression(net) IS NOT NULL THEN 'compressed'
                                WHEN pg_column_size(net) > 8192 THEN 'out of line' ELSE 'short' END AS storage
      FROM cases) s;

-- Every group lies in both partitions.
CREATE TABLE split_cases (LIKE cases INCLUDING STORAGE) PARTITION BY LIST ((id % 2));
CREATE TABLE even_cases PARTITION OF split_cases FOR VALUES IN (0);
CREATE TABLE odd_cases PARTITION OF split_cases FOR VALUES IN (1);
INSERT INTO split_cases TABLE cases;

-- The highways that hold for all rows: one out of line, and one compressed.
CREATE TABLE given (road geometry, line geometry, net hw_network);
ALTER TABLE given ALTER road SET STORAGE EXTERNAL;
INSERT INTO given VALUES (padded(highway('road', 0)), padded(highway('line', 0)), network(0, true));

-- The planner splits an aggregate only if it expects many rows to a group.
ALTER TABLE split_cases ALTER grp SET (n_distinct_inherited = 6);
ALTER TABLE even_cases SET (autovacuum_enabled = off), ALTER grp SET (n_distinct = 6);
ALTER TABLE odd_cases SET (autovacuum_enabled = off), ALTER grp SET (n_distinct = 6);
ANALYZE cases, split_cases, given;
UPDATE pg_class SET reltuples = 1e5 WHERE oid IN ('even_cases'::regclass, 'odd_cases'::regclass);
