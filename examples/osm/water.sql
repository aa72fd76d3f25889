-- Makes osm.water: the sea, water that is drawn as an area, and rivers and canals that are drawn as lines.
-- Makes osm.crossings too.

\ir sea.sql

-- Pieces of water that are within this many degrees of each other, about 5 cm, are meant to join.
\set hair 5e-7

-- One walks over water that is underground, under an aqueduct, and through a bed that is often dry.
CREATE FUNCTION pg_temp.is_in_the_way(tags jsonb) RETURNS boolean IMMUTABLE
RETURN coalesce(tags ->> 'tunnel', 'no') = 'no' AND coalesce(tags ->> 'bridge', 'no') = 'no'
    AND NOT (tags @> '{"covered": "yes"}' OR tags @> '{"location": "underground"}' OR tags @> '{"intermittent": "yes"}');

CREATE TEMP TABLE areas AS
SELECT row_number() OVER (ORDER BY id) AS n, *
FROM (SELECT id, coalesce(tags ->> 'water', replace(tags ->> 'waterway', 'riverbank', 'river'),
                          CASE landuse WHEN 'reservoir' THEN landuse END, 'lake') AS kind,
          CASE WHEN :'wraps' THEN ST_UnaryUnion(pg_temp.joined(geom)) ELSE geom END AS geom
      FROM osm.multipolygons
      WHERE (tags @> '{"natural": "water"}' OR tags ->> 'waterway' IN ('riverbank', 'dock') OR landuse = 'reservoir')
          AND pg_temp.is_in_the_way(tags)
      UNION ALL
      SELECT NULL, 'sea', geom FROM sea) a;

-- The same in small parts, so that a brook is not compared with the whole sea.
CREATE TEMP TABLE area_parts AS SELECT n, ST_Subdivide(geom, 256) AS geom FROM areas;
CREATE INDEX ON area_parts USING gist (geom);
ANALYZE areas, area_parts;

-- One may walk through the thinnest gap, and where two barriers touch at a point. So an area gains the
-- ground that is within a hair both of it and of a later one.
UPDATE areas a SET geom = ST_Union(a.geom, seam)
FROM (SELECT a.n, ST_Union(ST_CollectionExtract(ST_Intersection(ST_Buffer(a.geom, :hair, 'join=mitre mitre_limit=2'),
                                                                ST_Buffer(b.geom, :hair, 'join=mitre mitre_limit=2')), 3))
      FROM area_parts a JOIN area_parts b ON a.n < b.n AND ST_DWithin(a.geom, b.geom, :hair) GROUP BY a.n) s (n, seam)
WHERE s.n = a.n;

-- A river's line counts only where its banks are not drawn. Its width is that of its tag, if that is in metres.
CREATE TEMP TABLE channels AS
SELECT row_number() OVER () AS n, id, kind, part.geom,
    coalesce(nullif(replace(substring(tags ->> 'width', '^ *([0-9]{1,3}(?:[.,][0-9]{1,9})?) *m? *$'), ',', '.')::float8, 0), usual) AS width
FROM osm.lines l JOIN (VALUES ('river', 10), ('canal', 6)) widths (kind, usual) ON kind = tags ->> 'waterway',
    pg_temp.joined(l.geom) line,
    ST_Dump(coalesce(ST_Difference(line, (SELECT ST_Union(geom) FROM area_parts p WHERE ST_Intersects(line, p.geom))), line)) part
WHERE pg_temp.is_in_the_way(tags) AND ST_Length(part.geom) > :hair / 2;
CREATE INDEX ON channels USING gist (geom);
ANALYZE channels;

CREATE FUNCTION pg_temp.widened(geom geometry, metres float8, latitude float8, style text) RETURNS geometry IMMUTABLE
RETURN ST_Scale(ST_Buffer(ST_Scale(geom, cosd(latitude), 1), metres / 2 / 111200, style), 1 / cosd(latitude), 1);

-- A channel ends square, so that the way over a culvert stays open. An end within about a metre of other
-- water gets a cap, which overlaps that.
INSERT INTO areas (id, kind, geom)
SELECT id, kind, ST_Union(shape)
FROM channels c, ST_Y(ST_Centroid(c.geom)) latitude, LATERAL (
    SELECT pg_temp.widened(c.geom, width, latitude, 'endcap=flat join=mitre mitre_limit=2')
    UNION ALL
    SELECT pg_temp.widened(tip, width, latitude, 'quad_segs=2') FROM unnest(ARRAY[ST_StartPoint(c.geom), ST_EndPoint(c.geom)]) tip
    WHERE EXISTS (SELECT FROM channels o WHERE o.n <> c.n AND ST_DWithin(o.geom, tip, 1e-5))
        OR EXISTS (SELECT FROM area_parts p WHERE ST_DWithin(p.geom, tip, 1e-5))) s (shape)
GROUP BY id, kind;

-- What lies past the date line, on either side, is cut off and moved round the globe.
CREATE TABLE osm.water AS
SELECT id, kind, ST_Multi(ST_CollectionExtract(
    CASE WHEN ST_XMin(geom) < -180 THEN ST_WrapX(geom, -180, 360) ELSE osm.wrapped(geom) END, 3))::geometry(MultiPolygon, 4326) AS geom
FROM areas WHERE NOT ST_IsEmpty(geom) ORDER BY id, n;
CREATE INDEX ON osm.water USING gist (geom);
ANALYZE osm.water;

-- A network with no footpaths still needs their bridges, or nobody would walk over a river.
INSERT INTO area_parts SELECT NULL, geom FROM areas WHERE n IS NULL;
CREATE TABLE osm.crossings AS
SELECT * FROM osm.paths p WHERE EXISTS (SELECT FROM area_parts w WHERE ST_Intersects(w.geom, pg_temp.joined(p.geom))) ORDER BY id;

DROP TABLE sea, areas, area_parts, channels;
