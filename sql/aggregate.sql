-- hw_hull_agg gives the hull that hw_hull gives, however the rows are divided.
\set straight '''LINESTRING(-100 0, 1100 0)'''
\set bent '''LINESTRING(-100 0, 450 0, 1100 30)'''

-- Ten villages, with enough rows to be pruned several times.
CREATE TABLE houses AS
SELECT i, i % 10 AS village,
       ST_Point(i % 10 * 100 + i * 0.6180339887 % 1 * 9, i * 0.7548776662 % 1 * 9 - 2) AS geom
FROM generate_series(0, 99999) i;
INSERT INTO houses VALUES (100000, 0, NULL), (100001, 10, 'POINT EMPTY'), (100002, 11, NULL),
  (100003, 3, 'LINESTRING(300 20, 310 25)'), (100004, 5, 'POLYGON((500 -9, 520 -9, 510 -20, 500 -9))');
ANALYZE houses;

CREATE TEMP TABLE whole AS
SELECT hw_hull(g, :straight, 5) AS straight, hw_hull(g, :straight, 5, 'l1') AS manhattan,
       hw_hull(g, :bent, 5) AS bent
FROM (SELECT ST_Collect(geom) g FROM houses) s;

CREATE VIEW hulls AS
SELECT hw_hull_agg(geom, :straight, 5) AS straight, hw_hull_agg(geom, :straight, 5, 'l1') AS manhattan,
       hw_hull_agg(geom, 'LINESTRING(0 0, 1 0)', 5, 'l2', true) AS endless,
       hw_hull_agg(geom, :bent, 5, 'l2', false, 0) AS bent
FROM houses;
CREATE TEMP TABLE found AS SELECT 'serial' AS plan, * FROM hulls;

SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET max_parallel_workers_per_gather = 2;
EXPLAIN (COSTS OFF) SELECT * FROM hulls;
CREATE TABLE found_in_parallel AS SELECT 'parallel' AS plan, * FROM hulls;

SELECT plan, test.same(f.straight, w.straight) AS straight, test.same(f.endless, w.straight) AS endless,
       abs(ST_Area(f.manhattan) - ST_Area(w.manhattan)) < 1e-9
         AND ST_NPoints(f.manhattan) = ST_NPoints(w.manhattan) AS manhattan,
       test.same(f.bent, w.bent, 0.1) AS bent
FROM (TABLE found UNION ALL TABLE found_in_parallel) f, whole w;

-- Groups, some with no row that counts, in workers
SELECT village, h IS NULL AS is_null, ST_IsEmpty(h) AS is_empty, test.same(h, hw_hull(g, :straight, 5))
FROM (SELECT village, hw_hull_agg(geom, :straight, 5) h FROM houses GROUP BY village) a
JOIN (SELECT village, ST_Collect(geom) g FROM houses GROUP BY village) b USING (village)
WHERE village IN (0, 3, 5, 10, 11) ORDER BY village;
SELECT hw_hull_agg(geom, :straight, 5) IS NULL FROM houses WHERE i < 0;
RESET ALL;

-- Terms must not change within a group.
SELECT hw_hull_agg(geom, ST_Translate(:straight::geometry, 0, i), 5) FROM houses WHERE i < 2;
SELECT hw_hull_agg(geom, :straight, 5 + i) FROM houses WHERE i < 2;
SELECT hw_hull_agg(geom, :straight, 5, 'l' || 1 + i) FROM houses WHERE i < 2;
SELECT hw_hull_agg(geom, :straight, 5, 'l2', i = 0) FROM houses WHERE i < 2;
SELECT hw_hull_agg(geom, :straight, 5, 'l2', false, i) FROM houses WHERE i < 2;
SELECT hw_hull_agg(ST_SetSRID(geom, i * 3857), :straight, 5) FROM houses WHERE i < 2;
\echo :LAST_ERROR_SQLSTATE

-- Nor between partial states. Each table partition makes one, as each worker does.
CREATE TEMP TABLE shards (shard int, geom geometry) PARTITION BY LIST (shard);
CREATE TEMP TABLE shard_0 PARTITION OF shards FOR VALUES IN (0);
CREATE TEMP TABLE shard_1 PARTITION OF shards FOR VALUES IN (1);
INSERT INTO shards SELECT i % 2, ST_Point(i % 2 * 40, 4) FROM generate_series(1, 100) i;
SET enable_partitionwise_aggregate = on;
SET cpu_tuple_cost = 100;
SET jit = off;
EXPLAIN (COSTS OFF) SELECT hw_hull_agg(geom, :straight, 2 + shard) FROM shards;
SELECT test.same(hw_hull_agg(geom, :straight, 5 / 3.0), 'LINESTRING(0 4, 3 0, 37 0, 40 4)') FROM shards;
SELECT hw_hull_agg(geom, :straight, 2 + shard) FROM shards;
SELECT hw_hull_agg(geom, ST_Translate(:straight::geometry, 0, shard), 2) FROM shards;
SELECT hw_hull_agg(ST_SetSRID(geom, shard * 3857), :straight, 2) FROM shards;
RESET ALL;

-- A row with a NULL term is skipped.
SELECT ST_AsText(hw_hull_agg(ST_Point(x, 4), highway, speed))
FROM (VALUES (0, NULL::geometry, 3), (1, :straight, NULL), (2, :straight, 2)) v (x, highway, speed);

-- Many groups, with their own highways, spilling from a hash table
SET work_mem = '64kB';
SET enable_sort = off;
SELECT count(*), bool_and(test.same(h, ST_Translate('LINESTRING(0 4, 3 0, 37 0, 40 4)'::geometry, 0, y)))
FROM (SELECT y, hw_hull_agg(ST_Point(x, y + 4), ST_Translate(:straight::geometry, 0, y), 5 / 3.0) h
      FROM (SELECT i % 500 y, i / 500 * 40 x FROM generate_series(0, 999) i) s GROUP BY y) g;
RESET ALL;

-- As a window function, with a growing frame and a moving one
SELECT x, ST_Area(hw_hull_agg(p, :straight, 5 / 3.0) OVER (ORDER BY x))::real AS growing,
       ST_Length(hw_hull_agg(p, :straight, 5 / 3.0) OVER (ORDER BY x ROWS 1 PRECEDING))::real AS moving
FROM generate_series(0, 80, 20) x, ST_Point(x, 4) p;

-- The state is pruned between one result and the next.
SELECT half, test.same(h, (SELECT hw_hull(ST_Collect(geom), :straight, 5) FROM houses WHERE i / 60000 <= half))
FROM (SELECT DISTINCT ON (half) half, hw_hull_agg(geom, :straight, 5) OVER (ORDER BY half) h
      FROM (SELECT i / 60000 half, geom FROM houses) s) w ORDER BY half;

-- Unpruned, the state of these rows would take 16 MB. The subquery runs while it is still held.
SELECT ST_IsValid(hw_hull_agg(ST_Translate(geom, 0.01 * copy, 0), :straight, 5)),
       (SELECT max(total_bytes) BETWEEN 1e6 AND 9e6 FROM pg_backend_memory_contexts
        WHERE name = 'ExprContext') AS state_is_pruned
FROM houses, generate_series(1, 5) copy;

DROP VIEW hulls;
DROP TABLE houses, found_in_parallel;

-- An ordered aggregate is given copies of its constants, and each is freed with its row.
SELECT ST_NPoints(hw_hull_agg(ST_Point(i, 4 + i % 5), ST_Segmentize('LINESTRING(0 0, 100000 0)'::geometry, 1), 2 ORDER BY i))
FROM generate_series(1, 30) i;
