-- The figure of a hull on a coast; scripts/figures runs this after model.sql. One walks at 1.
CREATE TABLE coast AS
SELECT ST_Collect(
        ST_Difference(ST_MakeEnvelope(-90, -90, 190, 190), ST_Collect(
            ST_ChaikinSmoothing('POLYGON((-40 120, -40 40, 2 34, 14 22, 30 24, 34 44, 40 66, 47 66, 48 44, 54 30, 70 34,
                                          84 26, 98 36, 140 40, 140 120, -40 120))', 3),
            ST_ChaikinSmoothing('POLYGON((52 4, 70 -2, 90 2, 88 14, 72 10, 60 16, 52 4))', 3))),
        ST_ChaikinSmoothing('POLYGON((72 55, 80 53, 83 59, 76 62, 72 55))', 3)) AS water,
    'LINESTRING(-6 46, 16 34, 27 38, 34 68, 44 74, 53 68, 57 42, 68 40, 86 36, 106 46)'::geometry AS road,
    'LINESTRING(66 33, 62 24, 62 14)'::geometry AS ferry,
    'MULTIPOINT(4 48, 10 31, 18 26, 27 28, 14 42, 38 78, 50 78, 44 70, 53 39, 66 62, 78 70, 90 60, 84 31, 94 39,
                57 7, 68 3, 85 9)'::geometry AS places,
    ST_MakeEnvelope(-4, -6, 104, 84) AS shown;

CREATE FUNCTION coast_panel(v svg.view, with_water boolean, title text) RETURNS text
RETURN (SELECT concat(
            svg.shape(v, ST_Intersection(ST_UnaryUnion(water), shown), 'fill="#d5e9f7" fill-rule="evenodd"'),
            road(v, ST_Intersection(road, shown)),
            svg.shape(v, ST_CollectionExtract(hw_hull(places, net), 2), 'stroke="#222" stroke-width="1.4"'),
            (SELECT string_agg(tint(v, geom, cluster_id + 1), '' ORDER BY cluster_id) FROM hw_clusters(places, net)),
            dots(v, places), caption(title))
        FROM coast, LATERAL (
            SELECT hw_network_agg(geom, speed, 1, access)
            FROM (VALUES (road, 4, 'anywhere'), (ferry, 2, 'junctions'), (water, NULL, 'barrier')) parts (geom, speed, access)
            WHERE with_water OR access <> 'barrier') n (net));

SELECT figure('A hull on a coast, without and with its water', 2, v,
    coast_panel(v, false, 'A road and a ferry alone'), coast_panel(v, true, 'With the sea and the lake as barriers'))
FROM frame(-4, -6, 104, 84, 420) v
\g coast.svg
