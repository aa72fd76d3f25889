-- From an extract: the table walks (a, b, minutes), of trips between points of its paths, with
-- pgRouting's time along those at 80 m a minute.

DROP TABLE IF EXISTS path_edges, walks;
SELECT setseed(1.0 / :seed);

-- Each vertex is a node, so lines connect where they share one, as OpenStreetMap means them to.
CREATE TEMP TABLE vertices AS
SELECT line, path[1] AS i, p.geom, dense_rank() OVER (ORDER BY ST_X(p.geom), ST_Y(p.geom)) AS node
FROM (SELECT row_number() OVER () AS line, geom FROM extract_paths) l, ST_DumpPoints(l.geom) p;
ANALYZE vertices;
CREATE TABLE path_edges AS
SELECT row_number() OVER () AS id, a.node AS source, b.node AS target, ST_Distance(a.geom, b.geom) / 80 AS cost
FROM vertices a JOIN vertices b ON (b.line, b.i) = (a.line, a.i + 1);

-- The largest part of the graph that hangs together.
CREATE TEMP TABLE components AS SELECT * FROM pgr_connectedComponents('TABLE path_edges');
DELETE FROM components WHERE component <> (SELECT mode() WITHIN GROUP (ORDER BY component) FROM components);
ANALYZE components;
CREATE TEMP TABLE connected AS SELECT DISTINCT node, geom FROM vertices JOIN components USING (node);
CREATE INDEX ON connected USING gist (geom);
ANALYZE connected;

-- The node nearest to each of some buildings, in random order.
CREATE TEMP TABLE doors AS
SELECT row_number() OVER () AS n, node, geom
FROM (SELECT centre FROM (SELECT centre FROM extract_buildings ORDER BY position) b ORDER BY random() LIMIT 10 * :walks) b,
    LATERAL (SELECT * FROM connected ORDER BY geom <-> centre LIMIT 1) c;

-- From each of the first doors to the next one that is 300 to 2,000 m away.
CREATE TABLE walks AS
SELECT a.node AS source, b.node AS target, a.geom AS a, b.geom AS b, NULL::float8 AS minutes
FROM doors a, LATERAL (SELECT * FROM doors b WHERE b.n > a.n AND ST_Distance(a.geom, b.geom) BETWEEN 300 AND 2000 ORDER BY n LIMIT 1) b
ORDER BY a.n LIMIT :walks;
UPDATE walks w SET minutes = agg_cost
FROM pgr_dijkstraCost('TABLE path_edges', 'SELECT source, target FROM walks', false)
WHERE (source, target) = (start_vid, end_vid);
