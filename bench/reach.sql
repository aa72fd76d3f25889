-- From the table :data (buildings, road) and the query :lines (geom, kmh, access): the roads as two
-- networks and as pgRouting's graph, and places to travel between.

DROP TABLE IF EXISTS at_ten, at_real_speeds, graph_nodes, graph_edges, sites, site_nodes, visitors, middle;
SELECT setseed(1.0 / :seed);

CREATE TABLE at_ten AS SELECT hw_network_agg(road, 10) AS net FROM :data;
CREATE TABLE at_real_speeds AS SELECT hw_network_agg(geom, kmh * 1000 / 60, 80, access) AS net
FROM (:lines) l (geom, kmh, access);

-- An edge runs from one junction to the next.
CREATE TEMP TABLE stretches AS SELECT (ST_Dump(ST_UnaryUnion(road))).geom FROM :data;
CREATE TABLE graph_nodes AS
SELECT row_number() OVER () AS id, geom
FROM (SELECT ST_StartPoint(geom) FROM stretches UNION SELECT ST_EndPoint(geom) FROM stretches) s (geom);
ALTER TABLE graph_nodes ADD PRIMARY KEY (id);
CREATE INDEX ON graph_nodes USING gist (geom);
ANALYZE stretches, graph_nodes;
CREATE TABLE graph_edges AS
SELECT row_number() OVER () AS id, a.id AS source, b.id AS target, ST_Length(s.geom) / 10 AS cost
FROM stretches s
    JOIN graph_nodes a ON a.geom = ST_StartPoint(s.geom)
    JOIN graph_nodes b ON b.geom = ST_EndPoint(s.geom);

-- Buildings in random order, each with the node that pgRouting would snap it to.
CREATE TABLE site_nodes AS
SELECT row_number() OVER () AS n, geom, (SELECT id FROM graph_nodes v ORDER BY v.geom <-> s.geom LIMIT 1) AS node
FROM (SELECT geom FROM :data, ST_Dump(buildings) ORDER BY random() LIMIT :side) s;
CREATE TABLE sites AS
SELECT ST_Collect(geom ORDER BY n) AS points, ST_Collect(geom ORDER BY n) FILTER (WHERE n <= 100) AS facilities
FROM site_nodes;

-- Points within 200 m, in x and y, of random junctions.
CREATE TABLE visitors AS
SELECT ST_Translate(geom, 400 * random() - 200, 400 * random() - 200) AS geom
FROM (SELECT 1 + floor(random() * (SELECT count(*) FROM graph_nodes))::int FROM generate_series(1, :visitors)) s (id)
    JOIN graph_nodes USING (id)
ORDER BY random();

CREATE TABLE middle AS SELECT ST_GeometricMedian(ST_Collect(geom)) AS geom FROM graph_nodes;
VACUUM ANALYZE at_ten, at_real_speeds, graph_edges, site_nodes, sites, visitors, middle;
