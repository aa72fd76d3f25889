-- The rows that matrix.sql works on, in the SRID :srid.

-- Repeated points change no answer. These many make a value of over 8 kB, to which PostgreSQL gives
-- a block of its own, so that a memory checker sees it freed.
CREATE FUNCTION padded(geom geometry) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN ST_Dimension(geom) = 0 THEN ST_Collect(array_fill(geom, '{350}'))
            ELSE ST_MakeLine(ST_MakeLine(array_fill(ST_StartPoint(geom), '{520}')), geom) END;

CREATE FUNCTION highway(name text, depth float8) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN ST_Translate(ST_SetSRID(CASE name WHEN 'road' THEN 'LINESTRING(-0.1 0, 0.2 -0.02, 0.5 0)'
                                         ELSE 'LINESTRING(-0.5 0, 0.9 0)' END::geometry, :srid), 0, -depth);

-- The bent highway, with a quick bridge at its start. A long network has a slow path too.
CREATE FUNCTION network(depth float8, long boolean) RETURNS hw_network IMMUTABLE PARALLEL SAFE
RETURN (SELECT hw_network_agg(ST_SetSRID(geom, :srid), speed, 2, access)
        FROM (VALUES (highway('road', depth), 6, 'anywhere'),
                     ('LINESTRING(0.02 0.01, 0.06 -0.01, 0.1 0.01)', 9, 'junctions'),
                     (CASE WHEN long THEN ST_Segmentize('LINESTRING(0 -0.1, 0.52 -0.1)'::geometry, 0.001) END,
                      1, 'anywhere')) v (geom, speed, access));

-- Six groups of three rows. Their highways differ but are of one size, so that one may well take the
-- address of another.
CREATE VIEW plain_cases AS
SELECT 10 * grp + n AS id, grp, CASE WHEN grp > 2 AND n = 2 THEN padded(place) ELSE place END AS place,
    ST_Collect(home, place) AS pair, home, ST_MakeEnvelope(0, 0, 0.4, 0.1, :srid) AS bounds,
    highway('road', grp / 500.0) AS road, highway('line', grp / 500.0) AS line,
    (2 + grp % 3)::float8 AS speed, 'euclidean' AS metric, network(grp / 500.0, grp > 2) AS net
FROM generate_series(1, 6) grp, generate_series(1, 3) n,
    ST_SetSRID(ST_Point(0.04 * n * n, 0.03 + 0.002 * grp * n), :srid) place,
    ST_SetSRID(ST_Point(0, 0.04), :srid) home;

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
