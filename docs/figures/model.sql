-- The figures of the README, and of the pages on the model, useful roads, networks and the engines; scripts/figures runs
-- this. Every hull, route and region in them is computed by hwhull.
\ir ../../scripts/svg.sql

-- A figure is a grid of panels of one size. A panel is a view and what is drawn in it.
CREATE FUNCTION figure(title text, columns int, v svg.view, VARIADIC panels text[]) RETURNS text
RETURN svg.document(
    ROW(0, 0, 1, columns * v.width, ceil(cardinality(panels)::float8 / columns) * v.height), title,
    (SELECT string_agg(format(E'<svg x="%s" y="%s" width="%s" height="%s">\n%s</svg>\n',
                              (i - 1) % columns * v.width, (i - 1) / columns * v.height,
                              v.width, v.height, panel), '' ORDER BY i)
     FROM unnest(panels) WITH ORDINALITY u (panel, i)));

CREATE FUNCTION frame(x1 float8, y1 float8, x2 float8, y2 float8, width float8) RETURNS svg.view
RETURN svg.fit(ST_MakeEnvelope(x1, y1, x2, y2), width, 14, 32, 12);

CREATE FUNCTION caption(words text) RETURNS text
RETURN svg.words(14, 20, words, 'font-weight="bold"');

CREATE FUNCTION note(v svg.view, x float8, y float8, words text) RETURNS text
RETURN svg.label(v, ST_Point(x, y), words, 0, 4, 'text-anchor="middle"');

-- Keeps a long line off the next panel.
CREATE FUNCTION inset(v svg.view, geom geometry) RETURNS geometry
RETURN ST_Intersection(geom, ST_MakeEnvelope(v.x + 12 / v.scale, v.y - v.height / v.scale,
                                             v.x + (v.width - 12) / v.scale, v.y, ST_SRID(geom)));

CREATE FUNCTION road(v svg.view, geom geometry) RETURNS text
RETURN svg.shape(v, inset(v, geom), 'stroke="#c4c4c4" stroke-width="5"');

CREATE FUNCTION dots(v svg.view, geom geometry, radius float8 DEFAULT 3.5) RETURNS text
RETURN svg.shape(v, geom, 'fill="#222" stroke="white" stroke-width="0.8"', radius);

CREATE FUNCTION tint(v svg.view, geom geometry, colour int) RETURNS text
RETURN svg.shape(v, geom, format('fill="%1$s" fill-opacity="0.3" stroke="%1$s" stroke-width="1.6"',
                                 svg.colour(colour)));

CREATE FUNCTION stroke(v svg.view, geom geometry, colour text, dashed bool DEFAULT false)
RETURNS text
RETURN svg.shape(v, geom, format('fill="none" stroke="%s" stroke-width="2"%s', colour,
                                 CASE WHEN dashed THEN ' stroke-dasharray="2 5"' END));

-- The road, the hull's bare road in black, each cluster in a colour, and the places.
CREATE FUNCTION hull(v svg.view, places geometry, highway geometry, speed float8,
                     metric text DEFAULT 'euclidean', radius float8 DEFAULT 3.5) RETURNS text
RETURN road(v, highway)
    || svg.shape(v, ST_CollectionExtract(hw_hull(places, highway, speed, metric), 2),
                 'stroke="#222" stroke-width="1.4"')
    || (SELECT string_agg(tint(v, geom, cluster_id), '' ORDER BY cluster_id)
        FROM hw_clusters(places, highway, speed, metric))
    || dots(v, places, radius);

CREATE FUNCTION sample(v svg.view, band_km int, speed float8) RETURNS text
RETURN (SELECT hull(v, near, highway, speed, radius => 2)
            || caption(format('within %s km, speed %s: %s places, %s', band_km, speed,
                              ST_NumGeometries(near),
                              (SELECT count(*) || ' cluster' || left('s', count(*)::int - 1)
                               FROM hw_clusters(near, highway, speed))))
        FROM (SELECT ST_Collect(geom) FROM roads) r (highway),
            LATERAL (SELECT ST_Collect(geom ORDER BY id) FROM places
                     WHERE ST_DWithin(geom, highway, 1000 * band_km)) p (near));

\set x_axis '''LINESTRING(-100 0, 100 0)''::geometry'

-- The first query of the README.
SELECT figure('A convex hull, and a highway hull', 2, v,
    road(v, highway) || svg.shape(v, ST_ConvexHull(geom), 'fill="#888" fill-opacity="0.2" stroke="#888" stroke-width="1.6"')
        || dots(v, geom) || caption('ST_ConvexHull ignores the road'),
    hull(v, geom, highway, speed)
        || caption(format('hw_hull, at speed %s: %s clusters', speed, (SELECT count(*) FROM hw_clusters(geom, highway, speed)))))
FROM frame(-4, -10, 112, 34, 430) v,
    (VALUES ('MULTIPOINT(2 6, 8 12, 16 7, 6 -6, 14 -4, 40 -9, 58 22, 66 26, 68 6, 92 17, 99 33, 106 29, 104 15)'::geometry,
             'LINESTRING(-4 0, 44 0, 80 22, 112 24)'::geometry, 4)) AS example (geom, highway, speed)
\g hull.svg

SELECT figure('The band of places, and the speed', 2, v,
              sample(v, 3, 10) || svg.scale_bar(v, 46, 62, 50000, '50 km'), sample(v, 10, 1.5),
              sample(v, 10, 10), sample(v, 10, 3),
              sample(v, 30, 10), sample(v, 10, 'Infinity'))
FROM svg.fit((SELECT ST_Collect(geom) FROM places), 430, 14, 32, 12) v
\g band-and-speed.svg

SELECT figure('Quickest routes', 1, v,
    road(v, :x_axis)
    || stroke(v, hw_path(a, 'POINT(-3 0)', :x_axis, speed), '#888', true)
    || stroke(v, hw_path(a, b, :x_axis, speed), svg.colour(0))
    || stroke(v, hw_path(a, c, :x_axis, speed), svg.colour(1))
    || stroke(v, hw_path(b, d, :x_axis, speed), svg.colour(0))
    || dots(v, ST_Collect(ARRAY[a, b, c, d]))
    || svg.shape(v, 'MULTIPOINT(-3 0, 3 0)', 'fill="white" stroke="#222"', 3.5)
    || note(v, -0.7, 4.4, 'a') || note(v, 24.7, 4.4, 'b') || note(v, 8.7, 6.2, 'c')
    || note(v, 30.7, -2, 'd') || note(v, 0, -1, 'where a joins the road')
    || note(v, 12, 0.8, 'a to b rides') || note(v, 3, 6, 'a to c walks')
    || caption('speed 5/3'))
FROM frame(-6, -2.5, 33, 6.5, 760) v,
    (VALUES (ST_Point(0, 4), ST_Point(24, 4), ST_Point(8, 6), ST_Point(30, -2), 5 / 3.0))
        p (a, b, c, d, speed)
\g routes.svg

SELECT figure('Clusters', 1, v,
    hull(v, 'MULTIPOINT(0 3, 3 5, 6 2, 3 2, 17 3, 28 2, 31 4, 34 3, 31 -3, 35 -2, 46 -3)',
         :x_axis, 3)
    || caption('speed 3'))
FROM frame(-2, -3.5, 48, 5.5, 760) v
\g clusters.svg

SELECT figure('Merging through an edge', 2, v,
    hull(v, 'MULTIPOINT(0 11, 10 3)', :x_axis, 'Infinity')
    || stroke(v, hw_path(a, c, :x_axis, 'Infinity'), '#222', true)
    || stroke(v, hw_path(b, 'POINT(10 0)', :x_axis, 'Infinity'), '#222', true)
    || dots(v, c) || names || caption('a and b walk; c rides to both'),
    hull(v, ST_Collect(ARRAY[a, b, c]), :x_axis, 'Infinity')
    || stroke(v, hw_path(c, 'POINT(5 7)', :x_axis, 'Infinity'), '#222', true)
    || stroke(v, ST_MakeLine(a, b), '#222', true)
    || svg.shape(v, 'POINT(5 7)', 'fill="white" stroke="#222"', 3.5)
    || names || caption('but c walks to a point between them'))
FROM frame(-2, -0.5, 23, 12, 380) v,
    (VALUES (ST_Point(0, 11), ST_Point(10, 3), ST_Point(21, 10))) p (a, b, c),
    concat(note(v, -1, 11, 'a'), note(v, 11, 3, 'b'), note(v, 22, 10, 'c')) names
\g edge.svg

SELECT figure('Real roads', 3, v,
    hull(v, 'MULTIPOINT(2 9, 6 10, 4 2, 35 10, 38 2)',
         'LINESTRING(0 5, 16 6, 13 30, 16 38, 24 38, 27 30, 24 6, 40 5)', 5)
    || caption('a hairpin, speed 5'),
    hull(v, 'MULTIPOINT(18 39, 23 40, 1 13, 5 7, 36 8, 39 13)',
         ST_ExteriorRing(ST_Buffer('POINT(20 20)', 17, 3)), 8)
    || caption('a ring, speed 8'),
    hull(v, 'MULTIPOINT(1 9, 5 12, 4 3, 35 37, 39 29)',
         'MULTILINESTRING((0 5, 10 8, 13 16), (27 21, 30 30, 40 34))', 8)
    || note(v, 23, 16, 'walked')
    || caption('a gap, speed 8'))
FROM frame(-1, -1, 41, 41, 280) v
\g roads.svg

SELECT figure('The two metrics', 2, v,
    hull(v, places, :x_axis, 4) || caption('euclidean, speed 4'),
    hull(v, places, :x_axis, 4, 'manhattan') || caption('manhattan, speed 4'))
FROM frame(-1, -3.5, 33, 7, 400) v,
    CAST('MULTIPOINT(0 3, 3 6, 6 4, 9 2, 18 -3, 26 3, 29 5, 32 2)' AS geometry) places
\g manhattan.svg

SELECT figure('Where the definition decides', 2, v,
    hull(v, 'MULTIPOINT(0 3, 4 2, 8 2, 12 3)', :x_axis, 'Infinity', 'manhattan')
    || caption('2 high between its ends'),
    hull(v, 'MULTIPOINT(0 10, 5 3, 10 10)', :x_axis, 'Infinity', 'manhattan')
    || stroke(v, ST_Collect(hw_path('POINT(0 10)', 'POINT(5 3)', :x_axis, 'Infinity', 'manhattan'),
                            hw_path('POINT(10 10)', 'POINT(5 3)', :x_axis, 'Infinity', 'manhattan')),
              '#222', true)
    || caption('no pair rides, yet it reaches the highway'))
FROM frame(-5, -0.5, 17, 10.5, 360) v
\g definition.svg

SELECT figure('The useful region', 3, v, VARIADIC array_agg(
    tint(v, hw_useful_region(places, speed), 2)
    || stroke(v, ST_ConvexHull(places), '#666', true)
    || (SELECT string_agg(stroke(v, inset(v, line), CASE WHEN hw_is_useful(places, line, speed)
                                               THEN svg.colour(5) ELSE '#aaa' END),
                          '' ORDER BY y)
        FROM generate_series(-0.3, -6.3, -2) y, ST_Translate(:x_axis, 0, y) line)
    || dots(v, places) || caption(replace('speed ' || speed, 'speed Infinity', 'infinite speed'))
    ORDER BY speed))
FROM frame(-3, -6.5, 17, 10, 280) v, unnest('{1.2, 3, Infinity}'::float8[]) speed,
    CAST('MULTIPOINT(0 1, 6 0, 14 2, 9 6, 3 5, 7 3)' AS geometry) places
GROUP BY v
\g useful.svg

SELECT figure('Walking regions', 2, v, VARIADIC array_agg(
    road(v, :x_axis)
    || tint(v, hw_walking_region(geom, :x_axis, 3, ST_MakeEnvelope(-16, -4, 16, 9), metric), 0)
    || dots(v, ST_CollectionExtract(geom, 1)) || stroke(v, ST_CollectionExtract(geom, 2), '#222')
    || caption(metric || ', speed 3: ' || words) ORDER BY words, metric))
FROM frame(-16, -4, 16, 9, 400) v, unnest('{euclidean, manhattan}'::text[]) metric,
    (VALUES ('a point', 'POINT(0 3)'::geometry),
            ('a point and a line', 'GEOMETRYCOLLECTION(POINT(-8 1), LINESTRING(4 3, 9 1))'))
        g (words, geom)
GROUP BY v
\g walking.svg

SELECT figure('An open edge', 1, v,
    hull(v, places, :x_axis, 'Infinity')
    || svg.shape(v, edges, 'stroke="white" stroke-width="3"')
    || stroke(v, ST_LineFromMultiPoint(places), svg.colour(0))
    || stroke(v, edges, svg.colour(5), true) || dots(v, places)
    || note(v, 6, 3.4, 'open edge') || caption('infinite speed'))
FROM frame(-2, -0.3, 14, 3.6, 560) v,
    CAST('MULTIPOINT(0 3, 4 2, 8 2, 12 3)' AS geometry) places,
    hw_open_edges(places, :x_axis, 'Infinity') edges
\g open-edges.svg

-- For the page on the engines. Seeding starts from the place on the right, and joins the others to
-- it. The corner rule does not use the road on the left, so it gives the hull on the road without that.
SELECT figure('One hull, step by step', 2, v,
    road(v, highway) || stroke(v, hw_path('POINT(4 40)', 'POINT(5 44)', highway, 8), svg.colour(5), true)
        || dots(v, ST_Points(highway), 2.5) || caption('1. network/: the road, and a shortcut'),
    road(v, highway)
        || (SELECT string_agg(stroke(v, hw_path(geom, 'POINT(67 25)', highway, 8), '#222'), '' ORDER BY path)
            FROM ST_Dump(places))
        || dots(v, places) || caption('2. closure/: routes to one place'),
    road(v, highway) || hull(v, places, 'LINESTRING(4 0, 60 0, 60 44, 4 44)', 8)
        || stroke(v, hw_path('POINT(17 7)', 'POINT(22 52)', highway, 8), svg.colour(5), true)
        || caption('3. corner/ fills, and search/ finds a detour'),
    hull(v, places, highway, 8) || caption('4. the hull, and its clusters'))
FROM frame(0, -2, 72, 54, 350) v,
    CAST('MULTIPOINT(17 7, 27 9, 67 25, 22 52)' AS geometry) places,
    CAST('LINESTRING(4 40, 4 0, 60 0, 60 44, 4 44)' AS geometry) highway
\g steps.svg

-- For the page on networks: one main line under each kind of access. The side road on the left shares
-- a vertex with it, and that on the right only crosses it.
CREATE FUNCTION access_figure(kind text) RETURNS text
RETURN (
    WITH lines (geom, speed, access) AS (VALUES
        ('LINESTRING(0 0, 22 0, 50 -7, 78 0, 100 0)'::geometry, 10, kind),
        ('LINESTRING(22 -12, 22 0, 22 26)', 3, 'anywhere'),
        ('LINESTRING(70 -12, 70 26)', 3, 'anywhere'),
        ('MULTIPOINT(8 0, 90 0)', NULL, 'stops'))
    SELECT figure('Access: ' || kind, 2, v,
        roads || stroke(v, hw_path(a, b, net), svg.colour(5)) || rings || dots(v, ST_Collect(a, b))
            || caption(format('%s: a route of time %s', kind, round(hw_travel_time(a, b, net)::numeric, 1))),
        roads || svg.shape(v, ST_CollectionExtract(hw_hull(places, net), 2), 'stroke="#222" stroke-width="1.4"')
            || (SELECT string_agg(tint(v, geom, cluster_id), '' ORDER BY cluster_id) FROM hw_clusters(places, net))
            || rings || dots(v, places) || caption('the hull, and its clusters'))
    FROM (SELECT hw_network_agg(geom, speed, 1, access) FROM lines) n (net), frame(-3, -13, 103, 27, 400) v,
        ST_Point(14, 16) a, ST_Point(86, 11) b, ST_Collect(ARRAY[a, b, 'POINT(5 9)', 'POINT(95 8)']) places,
        LATERAL (SELECT string_agg(svg.shape(v, geom, format('stroke="#c4c4c4" stroke-width="%s"', 1.5 + speed / 2)), '')
                            FILTER (WHERE speed IS NOT NULL),
                        svg.shape(v, ST_Collect(geom) FILTER (WHERE speed IS NULL),
                                  'fill="white" stroke="#222" stroke-width="1.4"', 4)
                 FROM hw_network_parts(net)) p (roads, rings));

SELECT access_figure('anywhere') \g access-anywhere.svg
SELECT access_figure('junctions') \g access-junctions.svg
SELECT access_figure('stops') \g access-stops.svg
