-- A call of each function, and rows in the SRID :srid to call it on. matrix.sql fails if one is missing.

-- The arguments are columns of "plain_cases". {road} is a bent highway, {line} a straight one, and
-- {net} a network.
CREATE TABLE calls (signature text, arguments text);
INSERT INTO calls VALUES
    ('hw_best_links(geometry, hw_network, float8, float8, integer, float8[])', 'pair, {net}, 50, 1e6, 1, ARRAY[id, 2]'),
    ('hw_catchments(geometry, hw_network, geometry, float8, float8)', 'pair, {net}, bounds, 10 * gap(), gap() / 10'),
    ('hw_cluster_id(geometry, geometry, float8, text, boolean, float8)', 'place, {road}, speed, metric'),
    ('hw_cluster_id(geometry, hw_network)', 'place, {net}'),
    ('hw_cluster_tree(geometry, hw_network)', 'pair, {net}'),
    ('hw_clusters(geometry, geometry, float8, text, boolean, float8)', 'pair, {line}, speed, metric'),
    ('hw_clusters(geometry, hw_network)', 'pair, {net}'),
    ('hw_communities(geometry, hw_network, integer)', 'pair, {net}, 1'),
    ('hw_community_id(geometry, hw_network, integer, boolean)', 'ST_Scale(place, 1, 0.01), {net}, 1, grp > 0'),
    ('hw_hull(geometry, geometry, float8, text, boolean, float8)', 'pair, {road}, speed, metric'),
    ('hw_hull(geometry, hw_network)', 'pair, {net}'),
    ('hw_hull_agg(geometry, geometry, float8)', 'place, {road}, speed'),
    ('hw_hull_agg(geometry, geometry, float8, text)', 'place, {line}, speed, metric'),
    ('hw_hull_agg(geometry, geometry, float8, text, boolean)', 'place, {line}, 2, ''manhattan'', true'),
    ('hw_hull_agg(geometry, geometry, float8, text, boolean, float8)', 'place, {line}, 2, ''l2'', false, 0.5'),
    ('hw_hull_agg(geometry, hw_network)', 'place, {net}'),
    ('hw_is_useful(geometry, geometry, float8, text, boolean)', 'pair, {road}, speed, metric'),
    ('hw_is_useful(geometry, hw_network)', 'pair, {net}'),
    ('hw_isochrone(geometry, hw_network, float8, float8)', 'place, {net}, 0.01 + id * 1e-4, 1'),
    ('hw_isochrones(geometry, hw_network, float8[], boolean, float8)', 'place, {net}, ARRAY[0.01 + id * 1e-4], true, 1'),
    ('hw_nearest(geometry, geometry, hw_network)', 'home, place, {net}'),
    ('hw_network(geometry, float8, float8)', '{road}, speed, 1 + id % 2'),
    ('hw_network_agg(geometry, float8)', '{road}, speed'),
    ('hw_network_agg(geometry, float8, float8)', '{line}, id, speed'),
    ('hw_network_agg(geometry, float8, float8, text)', 'ST_Collect(place, {road}), speed, 1, ''stops'''),
    ('hw_network_agg(geometry, float8, float8, text, bigint)', '{road}, speed, 1, ''anywhere'', id'),
    ('hw_network_parts(hw_network)', 'CASE WHEN id % 2 = 0 THEN {net} ELSE hw_network(line, 2) END'),
    ('hw_open_edges(geometry, geometry, float8, boolean)',
     'ST_Collect(place, ST_GeomFromText(''MULTIPOINT(0 0.05, 0.1 0.04, 0.2 0.05)'', ST_SRID(home))), {line}, speed'),
    ('hw_path(geometry, geometry, geometry, float8, text, boolean)', 'place, home, {road}, speed, metric'),
    ('hw_path(geometry, geometry, hw_network)', 'place, home, {net}'),
    ('hw_prepare(hw_network)', 'CASE WHEN id % 2 = 0 THEN {net} ELSE hw_network(line, 2) END'),
    ('hw_route(geometry, geometry, hw_network)', 'place, home, {net}'),
    ('hw_settlement_id(geometry, hw_network, float8, geometry, integer)', 'place, {net}, gap(), home, 1'),
    ('hw_settlements(geometry, hw_network, float8, geometry, integer)', 'pair, {net}, 10 * gap(), home, 1'),
    ('hw_time_matrix(geometry, geometry, hw_network)', 'home, place, {net}'),
    ('hw_time_saved(geometry, hw_network, geometry, float8, float8[])', 'pair, {net}, ST_ShortestLine(home, place), 50, ARRAY[id, 2]'),
    ('hw_travel_time(geometry, geometry, geometry, float8, text, boolean)', 'home, place, {road}, speed, metric'),
    ('hw_travel_time(geometry, geometry, hw_network)', 'home, place, {net}'),
    ('hw_useful_region(geometry, float8, integer)', 'pair, speed, 2'),
    ('hw_walking_region(geometry, geometry, float8, geometry, text, boolean, float8)',
     'place, {line}, speed, bounds, metric');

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

-- It links the first two places of a group, but not the third.
CREATE FUNCTION gap() RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE :srid WHEN 4326 THEN 20000 ELSE 0.18 END;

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
