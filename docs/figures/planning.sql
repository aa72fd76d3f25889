-- The figures of routes and links in docs/planning.md, on the sample's main roads; scripts/figures runs this.
\ir ../../scripts/svg.sql

CREATE TABLE given AS
SELECT (SELECT hw_network_agg(geom, CASE WHEN name LIKE 'Freeway%' THEN 100 ELSE 70 END * 1000 / 60.0,
                              30 * 1000 / 60.0, 'anywhere', id) FROM roads) AS net,
    ST_Collect(geom ORDER BY id) AS points, array_agg(population::float8 ORDER BY id) AS populations
FROM places;

CREATE TABLE legs AS
SELECT leg.*, roads.name
FROM places a, places b, given, hw_route(a.geom, b.geom, net) leg LEFT JOIN roads ON roads.id = line_id
WHERE a.name = 'Cornwall' AND b.name = 'Lachute';

CREATE TABLE traffic AS
SELECT id, ridden / ST_Length(geom) AS trips, geom
FROM (SELECT line_id, sum(length) FROM places a JOIN places b ON a.id < b.id, given, hw_route(a.geom, b.geom, net)
      GROUP BY line_id) l (id, ridden) JOIN roads USING (id);

-- What of a geometry is in view, and clear of the caption and the next panel.
CREATE FUNCTION shown(v svg.view, geom geometry) RETURNS geometry
RETURN ST_Intersection(ST_Simplify(geom, 0.5 / v.scale),
    ST_MakeEnvelope(v.x + 10 / v.scale, v.y - (v.height - 4) / v.scale, v.x + (v.width - 10) / v.scale, v.y - 30 / v.scale, 32618));

CREATE FUNCTION roads(v svg.view) RETURNS text
RETURN (SELECT svg.shape(v, ST_Collect(shown(v, geom) ORDER BY id), 'stroke="#bbb" stroke-width="1.2"') FROM roads);

CREATE FUNCTION town(v svg.view, town text, dx float8, dy float8) RETURNS text
RETURN (SELECT svg.shape(v, geom, 'fill="#222" stroke="white"', 3.5) || svg.label(v, geom, name, dx, dy, 'text-anchor="middle"')
        FROM places WHERE name = town);

CREATE FUNCTION panel(v svg.view, x float8, caption text, body text) RETURNS text
RETURN format(E'<svg x="%s" width="%s" height="%s">\n%s</svg>\n', x, v.width, v.height,
              body || svg.words(14, 20, caption, 'font-weight="bold"'));

SELECT svg.document(ROW(0, 0, 1, 860, wide.height), 'The legs of a route, and the traffic on each road',
    panel(near, 0, 'From Cornwall to Lachute', concat(roads(near),
        (SELECT string_agg(svg.shape(near, geom, CASE mode WHEN 'walk' THEN 'stroke="#222" stroke-width="2" stroke-dasharray="1 4"'
                    ELSE format('stroke="%s" stroke-width="4"', svg.colour(line_id::int % 5)) END), '' ORDER BY seq)
                || string_agg(svg.label(near, ST_LineInterpolatePoint(geom, 0.5), coalesce(name, 'walk'),
                                        CASE mode WHEN 'walk' THEN 8 ELSE -8 END, CASE mode WHEN 'walk' THEN 6 ELSE -7 END,
                                        CASE mode WHEN 'ride' THEN 'text-anchor="end"' ELSE '' END), '' ORDER BY seq)
                   FILTER (WHERE length > 5500)
         FROM legs),
        town(near, 'Cornwall', 36, 4), town(near, 'Lachute', 34, -4), svg.scale_bar(near, 255, (near).height - 14, 10000, '10 km')))
    || panel(wide, 330, 'Trips between all towns, as the mean along each road', concat(
        (SELECT string_agg(svg.shape(wide, shown(wide, geom),
                                     format('stroke="%s" stroke-width="%s"', svg.colour(0), svg.number(0.4 + trips / 700))),
                           '' ORDER BY id) FROM traffic),
        (SELECT svg.dots(wide, points, 'stroke="#555" stroke-width="2.5"') FROM given),
        town(wide, 'Ottawa', -34, -14), town(wide, 'Montréal', 78, 24), svg.scale_bar(wide, 400, wide.height - 14, 50000, '50 km'))))
FROM given, svg.fit(points, 530, 14, 32, 24) wide,
    LATERAL (SELECT ROW(ST_XMin(box) - 70 / scale, ST_YMax(box) + 70 / scale, scale, 330, wide.height)::svg.view
             FROM (SELECT ST_Extent(geom) FROM legs) e (box),
                 LATERAL (SELECT (wide.height - 130) / (ST_YMax(box) - ST_YMin(box))) s (scale)) n (near)
\g routes-and-traffic.svg

CREATE FUNCTION links_panel(v svg.view, x float8, caption text, weights float8[]) RETURNS text
RETURN (SELECT panel(v, x, caption, concat(roads(v),
    (SELECT string_agg(svg.shape(v, ST_GeometryN(points, i), 'fill="#555" fill-opacity="0.6"',
                                 coalesce(0.7 + sqrt(weights[i]) / 130, 1.5)), '' ORDER BY i)
     FROM generate_series(1, ST_NumGeometries(points)) i WHERE NOT ST_IsEmpty(shown(v, ST_GeometryN(points, i)))),
    town(v, 'Montréal', 30, 34), town(v, 'Lachute', 4, -9), town(v, 'Rigaud', 0, 18),
    (SELECT string_agg(svg.shape(v, geom, format('stroke="%s" stroke-width="4"', svg.colour(5)))
                       || svg.label(v, ST_Centroid(geom), rank::text, -3, -9, format('font-weight="bold" fill="%s"', svg.colour(5))),
                       '' ORDER BY rank)
     FROM hw_best_links(points, net, 100 * 1000 / 60.0, 20000, 3, weights))))
    FROM given);

SELECT svg.document(ROW(0, 0, 1, 2 * v.width, v.height), 'The three best links for all towns alike, and for their people',
    links_panel(v, 0, 'Every town counts alike', '{}') || links_panel(v, v.width, 'Weighted by population', populations)
    || svg.scale_bar(v, 20, v.height - 14, 20000, '20 km'))
FROM given, svg.fit(ST_MakeEnvelope(500000, 5015000, 640000, 5120000), 430, 10, 30, 4) v
\g links.svg
