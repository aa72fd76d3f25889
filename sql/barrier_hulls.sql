-- Hulls, clusters and communities beside water, on scenes whose answers are known.
\pset format unaligned
\pset tuples_only on

-- Each row is WKT, a speed and an access. One walks at 1.
CREATE FUNCTION pg_temp.net(VARIADIC rows text[]) RETURNS hw_network
RETURN (SELECT hw_network_agg(split_part(r, '|', 1)::geometry, nullif(split_part(r, '|', 2), '')::float8, 1, split_part(r, '|', 3))
        FROM unnest(rows) r);

CREATE TEMP TABLE nets AS
SELECT pg_temp.net('POLYGON((4 -1, 6 -1, 6 3, 4 3, 4 -1))||barrier') AS pond,
    pg_temp.net(sea) AS islands,
    pg_temp.net(sea, 'LINESTRING(10 5, 15 9, 20 5)|3|junctions') AS ferry,
    'MULTIPOINT(2 2, 4 2, 2 8, 28 2, 28 8)'::geometry AS places
FROM (VALUES ('POLYGON((-9 -9, 39 -9, 39 19, -9 19, -9 -9), (0 0, 10 0, 10 10, 0 10, 0 0), (20 0, 30 0, 30 10, 20 10, 20 0))||barrier'))
    water (sea);

-- With no road it is the geodesic convex hull.
SELECT ST_AsText(hw_hull('MULTIPOINT(0 0, 10 0)', pond)) FROM nets;
SELECT ST_AsText(hull), ST_Area(hull) FROM nets, hw_hull('MULTIPOINT(0 -5, 10 -5, 10 5, 0 5)', pond) hull;

-- Two islands have a hull each. A ferry adds its line and the routes to its ends, and joins no clusters.
SELECT ST_AsText(hw_hull(places, islands)) FROM nets;
SELECT cluster_id, members, ST_AsText(geom), ST_AsText(frontage) FROM nets, hw_clusters(places, islands);
SELECT ST_AsText(hw_hull(places, ferry)) FROM nets;
SELECT cluster_id, members, ST_AsText(geom), ST_AsText(frontage) FROM nets, hw_clusters(places, ferry);
SELECT path[1], hw_cluster_id(geom, ferry) OVER () FROM nets, ST_Dump(places) ORDER BY 1;
SELECT ST_AsText(hw_hull_agg(geom, ferry)) = ST_AsText(hw_hull(places, ferry)) FROM nets, ST_Dump(places)
GROUP BY places, ferry;

-- A place in the water brings its walk to the shore. A line across a strait is kept, and is one cluster.
SELECT ST_AsText(hw_hull('MULTIPOINT(11 2, 8 2)', islands)) FROM nets;
SELECT members, ST_AsText(geom) FROM nets, hw_clusters('GEOMETRYCOLLECTION(LINESTRING(8 2, 22 2), POINT(8 6))', islands);
SELECT ST_AsText(hw_hull('GEOMETRYCOLLECTION EMPTY', islands)), hw_hull(NULL, islands) IS NULL FROM nets;

-- The aggregate prunes its state on the way, and must keep what is in the water.
CREATE TEMP TABLE crowd AS
SELECT ST_Point(1 + x / 50.0, 1 + y / 50.0) AS geom FROM generate_series(0, 200) x, generate_series(0, 200) y;
SELECT ST_AsText(hw_hull_agg(geom, islands))
FROM nets, (SELECT 'POINT(11 5)'::geometry UNION ALL TABLE crowd) rows (geom);

-- Two villages 2 apart across a strait with a bridge, and a place that no route reaches.
CREATE TEMP TABLE strait AS
SELECT 'MULTIPOINT(5 1, 9 1, 5 5, 9 5, 11 1, 15 1, 11 5, 15 5, 25.5 4.5)'::geometry AS places,
    pg_temp.net('LINESTRING(1 3, 19 3)|5|anywhere',
                'POLYGON((-9 -9, 39 -9, 39 19, -9 19, -9 -9), (0 0, 9.5 0, 9.5 9, 0 9, 0 0),
                         (10.5 0, 20 0, 20 9, 10.5 9, 10.5 0), (24 4, 26 4, 26 6, 24 4))||barrier') AS net;
SELECT members FROM strait, hw_communities(places, net, 4) ORDER BY 1;
SELECT path[1], hw_community_id(geom, net, 4) OVER () IS NULL FROM strait, ST_Dump(places) ORDER BY 1 DESC LIMIT 2;
SELECT members FROM strait, hw_cluster_tree(places, net) WHERE parent IS NULL ORDER BY 1;

-- In longitude and latitude the hull bends at the lake's own corners, on both sides of the antimeridian.
CREATE TEMP TABLE lake AS
SELECT pg_temp.net('SRID=4326;MULTIPOLYGON(((179.999 -17, 180 -17, 180 -16.999, 179.999 -16.999, 179.999 -17)),
    ((-180 -17, -179.998 -17, -179.998 -16.999, -180 -16.999, -180 -17)))||barrier') AS net;
SELECT ST_AsEWKT(hw_hull('SRID=4326;MULTIPOINT(179.9999 -17.001, 179.9999 -16.998)', net)) FROM lake;
SELECT ST_IsValid(hull), ST_Intersects(hull, ST_Point(179.9985, -16.9995, 4326)), ST_Intersects(hull, ST_Point(179.9995, -16.9995, 4326)),
    ST_Intersects(hull, ST_Point(-179.999, -16.9995, 4326)), round((ST_Area(hull) * 1e6)::numeric, 2)
FROM lake, hw_hull('SRID=4326;MULTIPOINT(179.998 -17.001, -179.997 -17.001, -179.997 -16.998, 179.998 -16.998)', net) hull;
