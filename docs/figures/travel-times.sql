-- The figure of docs/travel-times.md, on made-up streets; scripts/figures runs this. It needs pgRouting.
\ir ../../scripts/svg.sql
\ir ../../bench/streets.sql
CREATE EXTENSION pgrouting;

-- In metres and minutes: 30 km/h in a town, 60 between towns, and 4.8 on foot.
SELECT setseed(0.5) \g /dev/null
CREATE TABLE lines AS SELECT geom, CASE WHEN in_town THEN 500 ELSE 1000 END AS speed FROM streets(5800);

-- Every vertex is a node, and the source is one, so that nothing is lost by snapping.
CREATE TABLE nodes AS
SELECT row_number() OVER (ORDER BY ST_X(geom), ST_Y(geom)) AS id, geom
FROM (SELECT DISTINCT (ST_DumpPoints(geom)).geom FROM lines) s;
CREATE TABLE edges AS
SELECT row_number() OVER () AS id, a.id AS source, b.id AS target, ST_Length(s.geom) / speed AS cost
FROM lines, ST_DumpSegments(lines.geom) s, nodes a, nodes b
WHERE a.geom = ST_StartPoint(s.geom) AND b.geom = ST_EndPoint(s.geom);
CREATE TABLE source AS SELECT *, 4.5 AS cutoff FROM nodes ORDER BY geom <-> 'POINT(400 3400)' LIMIT 1;

CREATE TABLE truth AS
SELECT hw_isochrone(geom, (SELECT hw_network_agg(geom, speed, 80) FROM lines), cutoff) AS area FROM source;
CREATE TABLE reached AS
SELECT ST_Collect(n.geom) AS points
FROM source s, pgr_drivingDistance('TABLE edges', s.id, s.cutoff, false) d JOIN nodes n ON n.id = d.node;

-- The concave hull gets the setting that suits it best.
CREATE TABLE peer AS
SELECT hull, ST_Difference(area, hull) AS missed, ST_Difference(hull, area) AS added
FROM truth, reached, generate_series(1, 100) percent, ST_ConcaveHull(points, percent / 100.0, true) hull
ORDER BY ST_Area(ST_SymDifference(area, hull)), percent LIMIT 1;

CREATE FUNCTION panel(v svg.view, x float8, caption text, body text) RETURNS text
RETURN format(E'<svg x="%s" width="%s" height="%s">\n%s</svg>\n', x, v.width, v.height,
              body || (SELECT svg.shape(v, ST_Simplify(ST_Collect(geom), 6), 'stroke="#444" stroke-width="0.4"')
                       FROM lines WHERE geom && ST_Expand((TABLE truth), 400))
                   || (SELECT svg.shape(v, geom, 'fill="#222" stroke="white"', 4) FROM source)
                   || svg.words(14, 20, caption, 'font-weight="bold"'));

CREATE FUNCTION fill(v svg.view, geom geometry, colour int) RETURNS text
RETURN svg.shape(v, ST_SimplifyPreserveTopology(geom, 2),
                 format('fill="%s" fill-opacity="0.55" fill-rule="evenodd"', svg.colour(colour)));

CREATE FUNCTION share(part geometry) RETURNS text
RETURN round(100 * ST_Area(part) / ST_Area((TABLE truth))) || '%';

\o isochrone.svg
SELECT svg.document(ROW(0, 0, 1, 2 * v.width, v.height), 'An isochrone, beside a concave hull of nodes',
    panel(v, 0, 'hw_isochrone', fill(v, area, 0) || svg.scale_bar(v, 20, v.height - 14, 1000, '1 km'))
    || panel(v, v.width, 'pgr_drivingDistance and ST_ConcaveHull',
             fill(v, ST_Intersection(hull, area), 0) || fill(v, missed, 1) || fill(v, added, 3)
             || svg.words(200, v.height - 110, 'missed: ' || share(missed), format('font-weight="bold" fill="%s"', svg.colour(1)))
             || svg.words(200, v.height - 92, 'wrongly added: ' || share(added), format('font-weight="bold" fill="%s"', svg.colour(3)))))
FROM truth, peer, svg.fit(area, 400, 14, 36, 44) v;
