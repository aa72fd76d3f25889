-- Calls every function with the extensions in the schemas :gis and :hw, whatever the search_path.
-- The first query is the example whose answer is known; the others are compared between setups.

SELECT round(:hw.hw_travel_time('POINT(0 4)', 'POINT(40 4)', road, 5 / 3.0)::numeric, 6),
    round(:gis.ST_Area(:hw.hw_hull(geom, road, 5 / 3.0))::numeric, 6),
    (SELECT count(*) FROM :hw.hw_clusters(geom, road, 5 / 3.0))
FROM (VALUES ('MULTIPOINT(0 4, 20 4, 40 4)'::text, 'LINESTRING(-50 0, 90 0)'::text)) t (geom, road);

CREATE TEMP TABLE cases AS
SELECT srid, :gis.ST_GeomFromText('MULTIPOINT(0 0.4, 2 0.4, 2.1 0.5, 4 0.4)', srid) AS geom,
    :gis.ST_GeomFromText('CIRCULARSTRING(0 0.4, 0.1 0.5, 0.2 0.4)', srid) AS arc,
    :gis.ST_GeomFromText('LINESTRING(-5 0, 9 0)', srid) AS straight,
    :gis.ST_GeomFromText('LINESTRING(-1 0, 2 -0.2, 5 0)', srid) AS bent
FROM unnest(ARRAY[0, 3857, 4326]) srid;

SELECT :gis.ST_AsEWKT(:hw.hw_useful_region(geom, 3)),
    :gis.ST_AsEWKT(:hw.hw_open_edges(geom, straight, 3)),
    :gis.ST_AsEWKT(:hw.hw_walking_region(geom, straight, 3, :gis.ST_Expand(geom, 1), tolerance => 1)),
    :gis.ST_AsEWKT(:hw.hw_hull(geom, straight, 3, 'manhattan')),
    :gis.ST_AsEWKT(:hw.hw_hull(arc, straight, 3))
FROM cases ORDER BY srid;

SELECT :gis.ST_AsEWKT(:hw.hw_hull(geom, road, 3)), :hw.hw_is_useful(geom, road, 3),
    :gis.ST_AsEWKT(:hw.hw_path(a, b, road, 3)), :hw.hw_travel_time(a, b, road, 3),
    ARRAY(SELECT members::text FROM :hw.hw_clusters(geom, road, 3)),
    ARRAY(SELECT :hw.hw_cluster_id(p.geom, road, 3) OVER () FROM :gis.ST_Dump(c.geom) p),
    (SELECT :gis.ST_AsEWKT(:hw.hw_hull_agg(p.geom, road, 3)) FROM :gis.ST_Dump(c.geom) p)
FROM cases c, LATERAL (VALUES (1, straight), (2, bent)) r (kind, road),
    :gis.ST_GeometryN(geom, 1) a, :gis.ST_GeometryN(geom, 4) b
ORDER BY srid, kind;

CREATE TEMP TABLE networks AS
SELECT srid, :hw.hw_network_agg(line, speed, 2, access) AS net
FROM cases, LATERAL (VALUES (straight, 6, 'anywhere'), (bent, 9, 'junctions')) l (line, speed, access)
WHERE srid <> 3857 GROUP BY srid;

SELECT CAST(net::text AS :hw.hw_network), :hw.hw_network(bent, 3), :hw.hw_prepare(net) OPERATOR(:hw.=) net,
    ARRAY(SELECT :gis.ST_AsEWKT(p.geom) FROM :hw.hw_network_parts(net) p),
    :gis.ST_AsEWKT(:hw.hw_hull(geom, net)), :hw.hw_is_useful(geom, net),
    :gis.ST_AsEWKT(:hw.hw_path(a, b, net)), :hw.hw_travel_time(a, b, net),
    ARRAY(SELECT members::text FROM :hw.hw_clusters(geom, net)),
    ARRAY(SELECT :hw.hw_cluster_id(p.geom, net) OVER () FROM :gis.ST_Dump(c.geom) p),
    (SELECT :gis.ST_AsEWKT(:hw.hw_hull_agg(p.geom, net)) FROM :gis.ST_Dump(c.geom) p)
FROM cases c JOIN networks USING (srid), :gis.ST_GeometryN(geom, 1) a, :gis.ST_GeometryN(geom, 4) b
ORDER BY srid;

SELECT ARRAY(SELECT t::text FROM :hw.hw_cluster_tree(geom, net) t),
    ARRAY(SELECT k::text FROM :hw.hw_communities(c.geom, net, 2) k),
    ARRAY(SELECT :hw.hw_community_id(p.geom, net, 2) OVER () FROM :gis.ST_Dump(c.geom) p)
FROM cases c JOIN networks USING (srid) ORDER BY srid;

SELECT ARRAY(SELECT s::text FROM :hw.hw_settlements(c.geom, net, 1, min_size => 1) s),
    ARRAY(SELECT :hw.hw_settlement_id(p.geom, net, 1, min_size => 1) OVER () FROM :gis.ST_Dump(c.geom) p)
FROM cases c JOIN networks USING (srid) ORDER BY srid;

SELECT :gis.ST_AsEWKT(:hw.hw_isochrone(geom, net, 1)), :hw.hw_nearest(:gis.ST_StartPoint(bent), geom, net),
    ARRAY(SELECT :gis.ST_AsEWKT(i.geom) FROM :hw.hw_isochrones(c.geom, net, '{1, 2}', true) i),
    ARRAY(SELECT travel_time FROM :hw.hw_time_matrix(geom, geom, net))
FROM cases c, :hw.hw_network(bent, 3) net WHERE srid <> 3857 ORDER BY srid;
