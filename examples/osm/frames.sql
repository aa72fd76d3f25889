-- Draws each frame of the map, and adds it to the table parts.

\set most_names 150
\set apart_style 'stroke="#8d8d8d" stroke-width="1.4"'
\set member_style 'stroke="#4a1808" stroke-opacity="0.7" stroke-width="1.3"'
\set close_up_style 'fill="none" stroke="#2b4a63" stroke-width="0.7"'

-- A settlement's colour, and the size of its name, go by its number of buildings.
CREATE TEMP TABLE classes AS
SELECT *, format('fill="%s" fill-rule="evenodd" stroke="#6b2410" stroke-width="0.6"', colour) AS style
FROM (VALUES (int4range(1000, NULL), '1,000 or more', '#dd6247', 15),
             (int4range(200, 1000), '200 to 999', '#f0905e', 13),
             (int4range(50, 200), '50 to 199', '#f8bb88', 11.5),
             (int4range(10, 50), '10 to 49', '#fddfc0', 10.5),
             (int4range(0, 10), 'under 10', '#fff3e4', 10.5)) c (counts, words, colour, size);

-- What each frame shows of each settlement. One that is too small to see is drawn as a dot.
CREATE TEMP TABLE drawn AS
SELECT n, o.settlement_id, name, buildings, counts, size, circle.center AS at,
    greatest(circle.radius, 0.7 * sqrt(ST_Area(shape) / pi())) / pixel AS radius,
    CASE WHEN ST_Area(o.geom) < 12 * pixel ^ 2 THEN ST_Buffer(circle.center, 2 * pixel, 3)
         ELSE ST_SimplifyPreserveTopology(o.geom, pixel / 5) END AS geom
FROM frames JOIN outlines o ON ST_Intersects(box, o.geom) JOIN classes ON counts @> buildings,
    ST_Intersection(box, o.geom) shape, ST_MaximumInscribedCircle(ST_SimplifyPreserveTopology(shape, pixel)) circle;

-- The longest round scale bar that is under that many pixels long.
CREATE FUNCTION pg_temp.scale_bar(v svg.view, x float8, y float8, room float8) RETURNS text
RETURN (SELECT svg.scale_bar(v, x, y, bar, CASE WHEN bar < 1000 THEN bar || ' m' ELSE bar / 1000 || ' km' END)
        FROM unnest('{1, 2, 5}'::float8[]) step, generate_series(0, 7) power, LATERAL (SELECT step * 10 ^ power) b (bar)
        WHERE bar * v.scale < room ORDER BY bar DESC LIMIT 1);

-- An inner svg element cuts off what lies outside it.
INSERT INTO parts (part)
SELECT format('<svg x="%s" y="%s" width="%s" height="%s">%s</svg>', x, y, (v).width, (v).height, concat(
    svg.shape(v, box, 'fill="#fdfdfb"'),
    (SELECT string_agg(svg.shape(v, ST_Simplify(ST_ClipByBox2D(geom, ST_Expand(box, 5 * pixel)), pixel / 4), style), '' ORDER BY n)
     FROM backdrop),
    (SELECT svg.dots(v, ST_Collect(geom), :'apart_style') FROM buildings WHERE settlement_id IS NULL AND geom && box),
    (SELECT string_agg(svg.shape(v, geom, style), '' ORDER BY counts DESC)
     FROM (SELECT counts, ST_Collect(geom ORDER BY settlement_id) AS geom FROM drawn WHERE n = f.n GROUP BY counts) d
         JOIN classes USING (counts)),
    (SELECT svg.dots(v, ST_Collect(geom), :'member_style') FROM buildings WHERE n > 0 AND settlement_id IS NOT NULL AND geom && box),
    svg.shape(v, (SELECT ST_Collect(box) FROM frames WHERE f.n = 0 AND n > 0), :'close_up_style'),
    (SELECT svg.labels(v, array_agg(at), array_agg(name), array_agg(size),
                       (SELECT ST_Collect(ST_Simplify(geom, pixel, true)) FROM drawn WHERE n = f.n),
                       array_agg(greatest(0, radius - 3)))
     FROM (SELECT * FROM drawn WHERE n = f.n AND name IS NOT NULL ORDER BY buildings DESC, settlement_id LIMIT :most_names) d
     HAVING count(*) > 0),
    svg.shape(v, box, 'fill="none" stroke="#777" stroke-width="1.6"')))
FROM frames f ORDER BY n;

-- A close-up has its title and its scale above it.
INSERT INTO parts (part)
SELECT svg.words(x, y - 8, pg_temp.cut(pg_temp.title(o), floor((v).width / 13)::int), 'font-size="12" font-weight="bold"')
    || format('<g font-size="11">%s</g>', pg_temp.scale_bar(v, x + 0.68 * (v).width, y - 7, 0.32 * (v).width))
FROM frames JOIN outlines o USING (settlement_id) ORDER BY n;
