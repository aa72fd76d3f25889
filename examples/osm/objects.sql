-- Makes osm.points, osm.lines and osm.multipolygons from the two files that examples/osm/load has
-- written, and prints how many objects are skipped.

CREATE SCHEMA osm;

CREATE TEMP TABLE exported (geom geometry, osm_type text, osm_id bigint, tags jsonb);
\copy exported FROM objects.tsv
CREATE TEMP TABLE expected (osm_type text, osm_id bigint, lacks_nodes boolean);
\copy expected FROM expected.tsv

-- A shape that lies across the date line, with longitudes from 0 to 360, so that it is whole in a plane.
CREATE FUNCTION osm.unwrapped(geom geometry) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN ST_XMax(geom) - ST_XMin(geom) > 180 THEN ST_ShiftLongitude(geom) ELSE geom END;

-- The way back: what lies east of 180 is cut off, and moved to the west.
CREATE FUNCTION osm.wrapped(geom geometry) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN ST_XMax(geom) > 180 THEN ST_WrapX(geom, 180, -360) ELSE geom END;

-- A point on a shape, near its middle.
CREATE FUNCTION osm.middle(geom geometry) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN osm.wrapped(ST_PointOnSurface(geom));

-- A closed way is an area, unless it is a road, a track or a shore that comes back to its start.
CREATE TEMP TABLE objects AS
SELECT row_number() OVER (ORDER BY osm_type, osm_id) AS id, osm_type, osm_id, t.*, tags, ST_SetSRID(geom, 4326) AS geom,
    CASE WHEN GeometryType(geom) <> 'LINESTRING' THEN osm_type <> 'node'
         ELSE ST_IsClosed(geom) AND ST_NPoints(geom) >= 4 AND NOT tags @> '{"area": "no"}'
             AND (tags ?| '{building, place, amenity, landuse, public_transport}' OR tags @> '{"natural": "water"}'
                  OR coalesce(tags ->> 'waterway' IN ('riverbank', 'dock') OR railway IN ('station', 'halt'), false))
    END AS is_area
FROM exported, jsonb_to_record(tags) t (name text, highway text, railway text, bridge text, tunnel text,
                                        building text, landuse text, place text, amenity text);

CREATE TABLE osm.points (LIKE objects, PRIMARY KEY (id));
CREATE TABLE osm.lines (LIKE objects, PRIMARY KEY (id));
CREATE TABLE osm.multipolygons (LIKE objects, PRIMARY KEY (id));
ALTER TABLE osm.points DROP is_area, ALTER geom TYPE geometry(Point, 4326);
ALTER TABLE osm.lines DROP is_area, ALTER geom TYPE geometry(LineString, 4326);
ALTER TABLE osm.multipolygons DROP is_area, ALTER geom TYPE geometry(MultiPolygon, 4326);
\set columns 'id, osm_type, osm_id, name, highway, railway, bridge, tunnel, building, landuse, place, amenity, tags'

INSERT INTO osm.points SELECT :columns, geom FROM objects WHERE osm_type = 'node';

-- A way can be both a line and an area: the shore of a named island, or a road round a square.
-- A building whose outline does not close is neither.
INSERT INTO osm.lines
SELECT :columns, geom FROM objects
WHERE (NOT is_area AND building IS NULL OR highway IS NOT NULL OR railway = 'rail' OR tags @> '{"natural": "coastline"}')
    AND GeometryType(geom) = 'LINESTRING';

INSERT INTO osm.multipolygons
SELECT :columns, ST_Multi(CASE GeometryType(geom) WHEN 'LINESTRING' THEN ST_MakePolygon(geom) ELSE geom END)
FROM objects WHERE is_area;
UPDATE osm.multipolygons SET geom = ST_Multi(ST_CollectionExtract(osm.wrapped(ST_MakeValid(osm.unwrapped(geom))), 3))
WHERE ST_XMax(geom) - ST_XMin(geom) > 180 OR NOT ST_IsValid(geom);
DELETE FROM osm.multipolygons WHERE ST_IsEmpty(geom);
ANALYZE osm.points, osm.lines, osm.multipolygons;

SELECT format('Skipped %s %s%s %s.', count(*), osm_type, CASE WHEN count(*) > 1 THEN 's' END, reason)
FROM expected e,
    LATERAL (SELECT CASE WHEN lacks_nodes THEN 'with missing nodes'
                         WHEN osm_type = 'node' THEN 'with no valid location'
                         WHEN osm_type = 'way' THEN 'with no length, or no valid area'
                         ELSE 'with missing members or broken rings' END) r (reason)
WHERE NOT EXISTS (SELECT FROM (SELECT osm_type, osm_id FROM osm.points
                               UNION ALL SELECT osm_type, osm_id FROM osm.lines
                               UNION ALL SELECT osm_type, osm_id FROM osm.multipolygons) o
                  WHERE (o.osm_type, o.osm_id) = (e.osm_type, e.osm_id))
GROUP BY osm_type, reason ORDER BY osm_type DESC, reason;
