-- The figure of the catchments in docs/planning.md, on the sample; scripts/figures runs this after model.sql.
CREATE TABLE school_catchments AS
SELECT cutoff, c.facility, c.geom
FROM (SELECT ST_Collect(geom ORDER BY id) FROM places
      WHERE name IN ('Ottawa', 'Casselman', 'Hawkesbury', 'Rigaud', 'Montréal')) s (sites),
    (SELECT hw_network_agg(geom, 100 * 1000 / 60.0, 30 * 1000 / 60.0) FROM roads) n (net),
    (SELECT ST_Buffer(ST_ConvexHull(ST_Collect(geom)), 15000) FROM places) r (bounds),
    unnest('{Infinity, 25}'::float8[]) cutoff, hw_catchments(sites, net, bounds, cutoff) c;

\o catchments.svg
SELECT svg.document(v, 'The catchments of five towns, and their parts within 25 minutes',
    (SELECT string_agg(svg.shape(v, geom, format('fill="%s" fill-opacity="%s" stroke="white"', svg.colour(facility - 1),
                                                 CASE cutoff WHEN 25 THEN 0.5 ELSE 0.25 END)), '' ORDER BY cutoff DESC, facility)
     FROM school_catchments)
    || (SELECT svg.shape(v, ST_Simplify(ST_Collect(geom), 100), 'stroke="#444" stroke-width="1.5"') FROM roads)
    || (SELECT svg.dots(v, ST_Collect(geom), 'stroke="#555" stroke-width="2.5"') FROM places)
    || (SELECT string_agg(svg.shape(v, geom, 'fill="#222" stroke="white"', 4.5)
                          || svg.label(v, geom, name, 0, -10, 'text-anchor="middle" font-weight="bold"'), '' ORDER BY id)
        FROM places WHERE name IN ('Ottawa', 'Casselman', 'Hawkesbury', 'Rigaud', 'Montréal'))
    || svg.scale_bar(v, 20, v.height - 14, 25000, '25 km'))
FROM (SELECT ST_Collect(geom) FROM school_catchments) e (extent), svg.fit(extent, 800, 14, 14, 24) v;
\o
