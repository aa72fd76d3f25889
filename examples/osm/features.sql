-- Makes osm.buildings, osm.places, osm.amenities and osm.land. Mappers draw a thing as a node, as an
-- area or as both, and each gives one row.

CREATE VIEW osm.nodes_and_areas AS
SELECT id, osm_type, name, railway, building, place, amenity, tags, geom::geometry FROM osm.points
UNION ALL
SELECT id, osm_type, name, railway, building, place, amenity, tags, geom::geometry FROM osm.multipolygons;

CREATE TABLE osm.buildings AS
SELECT id, coalesce(tags ->> 'addr:place', tags ->> 'addr:village', tags ->> 'addr:city') AS address,
    geom::geometry(Geometry, 4326)
FROM osm.nodes_and_areas WHERE building NOT IN ('no', 'entrance') ORDER BY id;
CREATE INDEX ON osm.buildings USING gist (geom);
DELETE FROM osm.buildings node
WHERE ST_Dimension(geom) = 0 AND EXISTS (
    SELECT FROM osm.buildings area WHERE ST_Dimension(area.geom) = 2 AND ST_Intersects(area.geom, node.geom));

-- Where a place has both, its node marks its centre better than its boundary does.
CREATE TABLE osm.places AS
SELECT id, name, place AS kind, osm.middle(geom)::geometry(Point, 4326) AS geom
FROM osm.nodes_and_areas a
WHERE place IS NOT NULL AND name IS NOT NULL AND (osm_type = 'node' OR NOT EXISTS (
    SELECT FROM osm.points p
    WHERE p.name = a.name AND (p.place = a.place OR ARRAY[p.place, a.place] <@ '{city, town, village, hamlet}')
        AND ST_DWithin(p.geom::geography, a.geom::geography, 500)))
ORDER BY id;

CREATE TABLE osm.amenities AS
SELECT id, name, amenity AS kind, osm.middle(geom)::geometry(Point, 4326) AS geom
FROM osm.nodes_and_areas a
WHERE amenity IS NOT NULL AND (osm_type = 'node' OR NOT EXISTS (
    SELECT FROM osm.points p
    WHERE p.amenity = a.amenity AND p.name = a.name AND ST_Intersects(p.geom, a.geom)))
ORDER BY id;

CREATE TABLE osm.land AS SELECT id, geom FROM osm.multipolygons WHERE landuse = 'residential' ORDER BY id;

ALTER TABLE osm.buildings ADD PRIMARY KEY (id);
ALTER TABLE osm.places ADD PRIMARY KEY (id);
ALTER TABLE osm.amenities ADD PRIMARY KEY (id);
ALTER TABLE osm.land ADD PRIMARY KEY (id);
ANALYZE osm.buildings, osm.places, osm.amenities, osm.land;
