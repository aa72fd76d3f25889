-- The figure of the page on barriers; scripts/figures runs this after model.sql. Speeds are in metres a minute.
CREATE TABLE river_town AS
SELECT ST_Collect(ST_Buffer(ST_ChaikinSmoothing('LINESTRING(300 -1200, 60 -450, 330 0, 130 450, 450 1200)', 4), 40),
                  ST_Buffer(ST_ChaikinSmoothing('POLYGON((-470 130, -130 230, -160 340, -480 300, -470 130))', 3), 0)) AS water,
    'MULTILINESTRING((-100 -1200, -90 -230, 0 0, -20 1200), (-1200 -400, -90 -230, 1300 -280))'::geometry AS streets,
    ST_Point(60, 30) AS home, ST_MakeEnvelope(-900, -1080, 760, 1060) AS shown;

CREATE FUNCTION river_panel(v svg.view, with_water boolean, title text) RETURNS text
RETURN (SELECT concat(
            svg.shape(v, ST_Intersection(ST_UnaryUnion(water), shown),
                      CASE WHEN with_water THEN 'fill="#a6d3f0"' ELSE 'fill="none" stroke="#56b4e9" stroke-dasharray="2 4"' END),
            svg.shape(v, ST_Intersection(streets, shown), 'stroke="#999" stroke-width="2.5"'),
            tint(v, hw_isochrone(home, net, 7), 5), dots(v, home, 4.5),
            svg.scale_bar(v, 24, v.height - 16, 250, '250 m'), caption(title))
        FROM river_town, LATERAL (
            SELECT hw_network_agg(geom, 160, 80, access)
            FROM (VALUES (streets, 'anywhere'), (water, 'barrier')) parts (geom, access)
            WHERE with_water OR access <> 'barrier') n (net));

SELECT figure('An isochrone of 7 minutes, without and with its river', 2, v,
    river_panel(v, false, 'Streets alone'), river_panel(v, true, 'With the river and the pond as barriers'))
FROM frame(-900, -1080, 760, 1060, 380) v
\g barriers.svg
