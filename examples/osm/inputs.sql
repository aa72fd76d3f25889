CREATE TABLE osm.ranked AS
SELECT id, name, rank, geom
FROM osm.points, array_position('{city, town, village, suburb, hamlet}', place::text) rank
WHERE rank IS NOT NULL AND name IS NOT NULL;

-- The buildings or, if there are none, the named places.
CREATE TABLE osm.inputs AS
SELECT row_number() OVER (ORDER BY id) AS position, kind, geom
FROM (SELECT id, 'buildings' AS kind, ST_Centroid(geom) AS geom FROM osm.multipolygons WHERE building <> 'no'
      UNION ALL
      SELECT id, 'named places', geom FROM osm.ranked
      WHERE NOT EXISTS (SELECT FROM osm.multipolygons WHERE building <> 'no')) s;
