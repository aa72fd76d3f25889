-- A made-up valley, in metres, for the page on settlements. Makes the schema valley, with the tables
-- roads (geom, kmh), buildings (id, geom) and places (id, name, geom).
CREATE SCHEMA valley;

-- The streets that have houses, with the distance from door to door.
CREATE TEMP TABLE valley_streets AS
SELECT row_number() OVER () AS street, spacing, ST_ChaikinSmoothing(geom, 2, true) AS geom
FROM (VALUES
    (26, 'LINESTRING(100 300, 400 340, 700 330)'::geometry), (60, 'LINESTRING(730 330, 900 350)'),
    (28, 'LINESTRING(930 355, 1100 400, 1330 420)'), (45, 'LINESTRING(1360 420, 1600 400, 1800 330)'),
    (28, 'LINESTRING(220 360, 200 560, 330 700, 540 650, 590 380)'), (30, 'LINESTRING(180 270, 220 170, 450 160, 620 220, 640 290)'),
    (30, 'LINESTRING(260 250, 560 265)'), (34, 'LINESTRING(160 560, 40 620)'), (32, 'LINESTRING(400 130, 430 0)'),
    (28, 'LINESTRING(1040 420, 1030 520, 1200 540, 1240 450)'), (30, 'LINESTRING(1130 370, 1170 220, 1290 170)'),
    (28, 'LINESTRING(1010 340, 1040 270, 1120 270)'), (28, 'LINESTRING(1650 830, 1790 860, 1920 830)'),
    (28, 'LINESTRING(1790 890, 1780 980)'), (30, 'LINESTRING(1690 800, 1730 750, 1850 760)'),
    (30, 'LINESTRING(760 930, 850 950, 950 930)')) s (spacing, geom);

CREATE TABLE valley.roads AS
SELECT geom, 30 AS kmh FROM valley_streets
UNION ALL
VALUES ('LINESTRING(-150 270, 100 300)'::geometry, 60), ('LINESTRING(700 330, 730 330)', 30), ('LINESTRING(900 350, 930 355)', 30),
    ('LINESTRING(1330 420, 1360 420)', 30), ('LINESTRING(1800 330, 2100 220)', 60),
    ('LINESTRING(1210 525, 1430 700, 1650 830)', 50), ('LINESTRING(470 665, 600 850, 760 930)', 50);

-- `chance` stands in for a random number, and is the same on every server.
CREATE TABLE valley.buildings AS
SELECT row_number() OVER (ORDER BY street, door, side)::int AS id,
    ST_Translate(ST_Rotate(ST_MakeEnvelope(-5 - 3 * chance, setback - 5, 5 + 3 * chance, setback + 5), angle), ST_X(p), ST_Y(p)) AS geom
FROM valley_streets, generate_series(0, floor(ST_Length(geom) / spacing)::int - 1) door, unnest('{-1, 1}'::int[]) side,
    LATERAL (SELECT get_byte(decode(md5(concat_ws(' ', street, door, side)), 'hex'), 0) / 255.0::float8) c (chance),
    LATERAL (SELECT side * (13 + 12 * chance), (door + 0.3 + 0.4 * chance) * spacing / ST_Length(geom)) s (setback, share),
    ST_LineInterpolatePoint(geom, share) p,
    LATERAL (SELECT pi() / 2 - ST_Azimuth(p, ST_LineInterpolatePoint(geom, share + 0.001))) a (angle)
WHERE chance < 0.87;

-- Farms, and lone houses on the road to Cold Ash.
INSERT INTO valley.buildings
SELECT 1000 + path[1], ST_Expand(geom, 8, 6)
FROM ST_Dump('MULTIPOINT(1285 615, 1380 635, 1430 725, 1530 735, 1590 815, 820 640, 850 660, 1560 90, 1950 560, 120 900, 860 60)');

CREATE TABLE valley.places AS
SELECT * FROM (VALUES (1, 'Aldwick', 'POINT(560 330)'::geometry), (2, 'Brook End', 'POINT(1300 420)'),
                      (3, 'Cold Ash', 'POINT(1790 850)')) p (id, name, geom);

DROP TABLE valley_streets;
