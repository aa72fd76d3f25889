-- The tree of clusters, and communities.
\pset null NULL

-- Bands worked out by hand. The median distance is 4, so bands are 4 times the odd powers of 2^(1/4).
-- (20 7) stays out until the last band, and then walks to both its neighbours.
SELECT node, parent, round(band::numeric, 3) AS band, members
FROM hw_cluster_tree('MULTIPOINT(0 4, 1 4, 20 7, 14 4, 26 4)', hw_network('LINESTRING(-50 0, 90 0)', 10));

-- Three villages on a bent road, of 20, 45 and 80 houses, the smallest the densest, and six farms.
CREATE TABLE test.houses AS
SELECT row_number() OVER (ORDER BY village, i)::int AS n, village,
    ST_Point(x + step * sqrt(i) * cos(2.4 * i), y + step * sqrt(i) * sin(2.4 * i)) AS geom
FROM (VALUES (0, 0, 0, 20, 8), (1, 2000, 100, 45, 25), (2, 4500, 0, 80, 14)) v (village, x, y, size, step),
    generate_series(1, size) i;
INSERT INTO test.houses VALUES
    (146, NULL, 'POINT(400 900)'), (147, NULL, 'POINT(700 -300)'), (148, NULL, 'POINT(1500 -1400)'),
    (149, NULL, 'POINT(2800 1900)'), (150, NULL, 'POINT(3600 -2100)'), (151, NULL, 'POINT(4000 600)');
CREATE TABLE test.region AS
SELECT (SELECT ST_Collect(geom ORDER BY n) FROM test.houses) AS geom, road, hw_network(road, 10) AS net
FROM ST_GeomFromText('LINESTRING(-1000 0, 0 0, 2000 100, 4500 0, 6000 0)') road;

-- The farms pull two villages into one cluster. But each is a community, and no farm is in a core.
SELECT count(DISTINCT village) AS villages_in_one_cluster
FROM test.region r, hw_clusters(r.geom, net), test.houses WHERE n = ANY (members)
GROUP BY cluster_id ORDER BY 1 DESC LIMIT 1;
CREATE VIEW test.found AS
SELECT h.*, hw_community_id(h.geom, net) OVER () AS id, hw_community_id(h.geom, net, assign => false) OVER () AS core_id
FROM test.houses h, test.region;
SELECT village, id, count(*), bool_or(core_id IS NOT NULL) AS has_core FROM test.found GROUP BY 1, 2 ORDER BY 1, 2;

-- Each band's clusters are those of the inputs within it, and each is inside its parent.
CREATE TABLE test.tree AS SELECT t.* FROM test.region r, hw_cluster_tree(r.geom, net) t;
SELECT count(*) > 10 AS has_bands, bool_and(listed = wanted) AS same_clusters
FROM (SELECT band, array_agg(members::text ORDER BY node) AS listed FROM test.tree GROUP BY band) t, test.region r,
    LATERAL (SELECT ST_Collect(h.geom ORDER BY n), array_agg(n ORDER BY n)
             FROM test.houses h WHERE ST_DWithin(h.geom, road, band)) i (geom, ns),
    LATERAL (SELECT array_agg(ARRAY(SELECT ns[m] FROM unnest(members) m)::text ORDER BY cluster_id)
             FROM hw_clusters(i.geom, net)) c (wanted);
SELECT bool_and(c.members <@ p.members AND abs(p.band / c.band - sqrt(2)) < 1e-12) AS nested,
    array_agg(cardinality(c.members)) FILTER (WHERE c.parent IS NULL) AS roots
FROM test.tree c LEFT JOIN test.tree p ON p.node = c.parent;

-- A core is a cluster of the tree, with its outline and frontage. The window agrees with the rows.
SELECT community_id, EXISTS (SELECT FROM test.tree t WHERE (t.members, t.band) = (core, c.band)) AS in_tree,
    (SELECT count(*) FROM hw_clusters((SELECT ST_Collect(geom) FROM test.houses WHERE ST_DWithin(geom, road, band)), net) k
     WHERE test.same(k.geom, c.geom) AND test.same(k.frontage, c.frontage)) AS same_shapes,
    members = ARRAY(SELECT n FROM test.found WHERE id = community_id ORDER BY n) AS same_members,
    core = ARRAY(SELECT n FROM test.found WHERE core_id = community_id ORDER BY n) AS same_core
FROM test.region r, hw_communities(r.geom, net) c;

-- Each other input joins the core that it reaches soonest.
SELECT bool_and(id = (SELECT core_id FROM test.found c WHERE core_id IS NOT NULL
                      ORDER BY hw_travel_time(f.geom, c.geom, net) LIMIT 1)) AS soonest
FROM test.found f, test.region WHERE core_id IS NULL;

-- The number of groups, and of ways in which a village and a group meet. Both should be 3.
CREATE FUNCTION test.villages(houses geometry[], net hw_network, OUT groups bigint, OUT meetings bigint)
BEGIN ATOMIC
    SELECT count(DISTINCT id) FILTER (WHERE village IS NOT NULL),
        count(DISTINCT (village, id)) FILTER (WHERE village IS NOT NULL)
    FROM (SELECT n, hw_community_id(house, net) OVER () FROM unnest(houses) WITH ORDINALITY u (house, n)) s (n, id)
        JOIN test.houses USING (n);
END;

-- Moved, turned and scaled; as footprints; on the globe, across the antimeridian too.
SELECT name, v.*
FROM (VALUES ('moved', 1, 0, 5e5, 6e6, 0, 0), ('turned', 1, 1, 0, 0, 0, 0), ('tiny', 1e-9, 0, 0, 0, 0, 0),
             ('huge', 1e9, 0, 0, 0, 0, 0), ('polygons', 1, 0, 0, 0, 3, 0), ('lonlat', 1e-5, 0, 151, -34, 0, 4326),
             ('lonlat polygons', 1e-5, 0, 179.98, 17, 3, 4326)) m (name, scale, angle, x, y, size, srid),
    test.region r,
    LATERAL (SELECT array_agg(ST_SetSRID(ST_Translate(ST_Rotate(ST_Scale(shape, scale, scale), angle), x, y), srid)
                              ORDER BY n)
             FROM (SELECT n, CASE size WHEN 0 THEN geom ELSE ST_Expand(geom, size) END FROM test.houses
                   UNION ALL SELECT 152, road) s (n, shape)) a (shapes),
    test.villages(shapes[:151], hw_network(shapes[152], 10)) v;

-- Row order changes no id.
SELECT bool_and(id = again) AS same_ids
FROM (SELECT f.id, hw_community_id(f.geom, net) OVER (ORDER BY md5(n::text)) FROM test.found f, test.region) s (id, again);

-- On the globe, bands are in metres, and outlines hold their cores.
CREATE TABLE test.globe AS
SELECT ST_SetSRID(ST_TransScale(geom, 1e6, 6e6, 1e-5, 1e-5), 4326) AS geom, line, hw_network(line, 10) AS net
FROM test.region, ST_SetSRID(ST_TransScale(road, 1e6, 6e6, 1e-5, 1e-5), 4326) line;
SELECT bool_and(held = (SELECT count(*) FROM ST_Dump(geom) d WHERE ST_DWithin(d.geom::geography, line::geography, band)))
    AS in_metres
FROM test.globe g, LATERAL (SELECT band, sum(cardinality(members)) FROM hw_cluster_tree(g.geom, net) GROUP BY band) b (band, held);
SELECT community_id, ST_SRID(c.geom), ST_SRID(frontage),
    test.sound(c.geom, (SELECT ST_Collect(ST_GeometryN(g.geom, n)) FROM unnest(core) n)) AS sound
FROM test.globe g, hw_communities(g.geom, net) c;

-- min_size. A cluster of just that size counts: the first village has 19, and one house apart.
SELECT min_size, ARRAY(SELECT cardinality(members) FROM hw_communities(r.geom, net, min_size)) AS sizes
FROM test.region r, unnest('{5, 19, 20, 46, 152}'::int[]) min_size;

-- Repeated rows split no village of 40. Where they stand apart, they each count.
SELECT name, ARRAY(SELECT cardinality(members) FROM hw_communities((
        SELECT ST_Collect(geom) FROM (
            SELECT ST_Point(x, y) FROM generate_series(0, 180, 20) x, generate_series(-30, 30, 20) y, generate_series(1, copies)
            UNION ALL SELECT geom FROM ST_Dump(spots), generate_series(1, rows)) s (geom)),
    hw_network('LINESTRING(-10000 0, 10000 0)', 10))) AS sizes
FROM (VALUES ('none', 1, 'MULTIPOINT EMPTY'::geometry, 0), ('two spots inside', 1, 'MULTIPOINT(50 5, 130 5)', 10),
             ('two crowds inside', 1, 'MULTIPOINT(50 5, 130 5)', 500), ('two corners', 1, 'MULTIPOINT(0 -30, 180 30)', 10),
             ('on the road', 1, 'MULTIPOINT(50 0, 130 0)', 10), ('every house', 12, 'MULTIPOINT EMPTY', 0),
             ('two spots far off', 1, 'MULTIPOINT(3000 5, 3500 5)', 10)) c (name, copies, spots, rows);

-- In two street villages, everybody rides. A notice says so.
SELECT count(*) FROM hw_communities(
    (SELECT ST_Collect(ST_Point(x + 30 * i, 12)) FROM unnest('{0, 2000}'::int[]) x, generate_series(0, 19) i),
    hw_network('LINESTRING(-500 0, 3000 0)', 10));

-- Odd inputs and networks, with a min_size of 3.
SELECT name, ARRAY(SELECT DISTINCT round(band * 100) / 100 FROM hw_cluster_tree(geom, net) ORDER BY 1) AS bands,
    ARRAY(SELECT members::text FROM hw_communities(geom, net, 3)) AS communities
FROM (VALUES
    ('empty', 'MULTIPOINT EMPTY'::geometry, hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('too few', 'MULTIPOINT(1 1, 2 1)', hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('empty members', 'GEOMETRYCOLLECTION(POINT EMPTY, POINT(1 1), POINT(2 1), POLYGON EMPTY, POINT(1.5 1))',
     hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('one spot', 'MULTIPOINT(1 1, 1 1, 1 1, 1 1)', hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('one spot on the road', 'MULTIPOINT(1 0, 1 0, 1 0)', hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('two spots', 'MULTIPOINT(1 0, 40 1, 1 0, 40 1, 1 0, 40 1)', hw_network('LINESTRING(0 0, 50 0, 99 9)', 10)),
    ('strung along the road', 'MULTIPOINT(1 0, 2 0, 3 0, 4 0)', hw_network('LINESTRING(0 0, 50 0)', 10)),
    ('no lines', 'MULTIPOINT(1 1, 2 1, 90 5)', hw_network('LINESTRING EMPTY', 10)),
    ('a slow line', 'MULTIPOINT(1 1, 2 1, 90 5)', hw_network('LINESTRING(0 0, 50 0, 99 9)', 2, 4)),
    ('a slow bridge', 'MULTIPOINT(1 1, 2 1, 90 5)',
     (SELECT hw_network_agg('LINESTRING(0 0, 50 0)', 2, 4, 'junctions')))) c (name, geom, net);

-- Distance is to where one gets on a fast line: the motorway's end, 5 away, not the lines at 1, 2 and 3.
SELECT round((band / 2 ^ 0.25)::numeric, 6) AS distance
FROM hw_cluster_tree('POINT(4 3)', (
    SELECT hw_network_agg(geom, speed, 1, access)
    FROM (VALUES ('LINESTRING(0 0, 99 0)'::geometry, 10, 'junctions'), ('LINESTRING(0 4, 9 4)', 1, 'anywhere'),
                 ('LINESTRING(6 3, 9 3)', 0.5, 'junctions')) v (geom, speed, access)));

-- NULL arguments
SELECT (SELECT count(*) FROM hw_cluster_tree(NULL, net)) + (SELECT count(*) FROM hw_cluster_tree(r.geom, NULL))
    + (SELECT count(*) FROM hw_communities(NULL, net)) + (SELECT count(*) FROM hw_communities(r.geom, NULL))
    + (SELECT count(*) FROM hw_communities(r.geom, net, NULL)) AS all_rows
FROM test.region r;
SELECT n, hw_community_id(geom, net, 2) OVER () AS id, hw_community_id(geom, NULL, 2) OVER () AS no_network,
    hw_community_id(geom, net, NULL) OVER () AS no_size, hw_community_id(geom, net, 2, NULL) OVER () AS no_assign,
    hw_community_id(geom, net, CASE WHEN n <> 5 THEN 2 END) OVER () AS without_5,
    hw_community_id(geom, net, part) OVER (PARTITION BY part) AS partitioned
FROM (VALUES (1, 'POINT(1 1)'::geometry, 2), (2, NULL, 2), (3, 'POINT EMPTY', 2), (4, 'POINT(1 1)', 2),
             (5, 'POINT(500 1)', 3), (6, 'POINT(501 1)', 3)) v (n, geom, part),
    hw_network('LINESTRING(0 0, 999 0)', 10) net
ORDER BY n;

-- Errors
SELECT count(*) FROM test.region r, hw_communities(r.geom, net, 0);
SELECT hw_community_id(geom, net, -1) OVER () FROM test.region;
SELECT hw_community_id(h.geom, net, n) OVER () FROM test.houses h, test.region;
SELECT hw_community_id(h.geom, net, 10, n < 9) OVER () FROM test.houses h, test.region;
SELECT hw_community_id(h.geom, hw_network(road, n + 1)) OVER () FROM test.houses h, test.region;
SELECT count(*) FROM test.region r, hw_cluster_tree(ST_SetSRID(r.geom, 32618), net);
SELECT count(*) FROM test.region r, hw_communities(ST_SetSRID(r.geom, 32618), net);
SELECT count(*) FROM test.region r, hw_communities(ST_Point('NaN', 0), net);

SET client_min_messages = warning;
DROP TABLE test.houses, test.region, test.tree, test.globe CASCADE;
