-- The figure of the page on settlements; scripts/figures runs this after model.sql.
\ir ../../examples/valley.sql

CREATE TABLE drawn AS
SELECT 'ours' AS method, place, s.geom
FROM hw_settlements((SELECT ST_Collect(geom) FROM valley.buildings), (SELECT hw_network_agg(geom, kmh) FROM valley.roads), 125,
                    (SELECT ST_Collect(geom ORDER BY id) FROM valley.places)) s
UNION ALL
SELECT 'peer', place, ST_Union(ST_Buffer(geom, 37.5))
FROM (SELECT geom, ST_ClusterDBSCAN(geom, 125, 5) OVER () AS cluster FROM valley.buildings) b,
    LATERAL (SELECT id FROM valley.places p ORDER BY p.geom <-> b.geom LIMIT 1) p (place)
WHERE cluster IS NOT NULL GROUP BY cluster, place;

CREATE FUNCTION valley_panel(v svg.view, by_method text, title text) RETURNS text
RETURN concat(
    (SELECT string_agg(svg.shape(v, geom, format('fill="%1$s" fill-opacity="0.3" stroke="%1$s"', coalesce(svg.colour(place - 1), '#777'))),
                       '' ORDER BY place, geom)
     FROM drawn WHERE method = by_method),
    (SELECT svg.shape(v, inset(v, ST_Collect(geom)), 'stroke="#aaa" stroke-width="0.7"') FROM valley.roads),
    (SELECT svg.shape(v, ST_Collect(geom), 'fill="#222"') FROM valley.buildings),
    (SELECT string_agg(svg.shape(v, geom, 'fill="white" stroke="#222" stroke-width="1.5"')
                       || svg.label(v, geom, name, (ARRAY[24, 14, -74])[id], (ARRAY[30, 30, -16])[id]), '' ORDER BY id)
     FROM valley.places),
    svg.scale_bar(v, v.width - 80, v.height - 16, 250, '250 m'), caption(title));

SELECT figure('The settlements of a made-up valley, beside DBSCAN with a buffer', 2, v,
    valley_panel(v, 'ours', 'hw_settlements'), valley_panel(v, 'peer', 'ST_ClusterDBSCAN, the nearest name, and buffers'))
FROM frame(-60, -110, 2020, 1150, 470) v
\g settlements.svg
